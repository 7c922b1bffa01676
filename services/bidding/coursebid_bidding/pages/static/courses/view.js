// The catalogue, with the student's bids beside it where there is room.

import { same } from "../bids/edits.js";
import { bidsPanel } from "../bids/panel.js";
import { fill, h } from "../shared/dom.js";
import { empty } from "../shared/parts.js";
import { counted, figure } from "../shared/phrases.js";
import { filters, UNFILTERED } from "./filters.js";
import { courseRow } from "./row.js";
import { search } from "./search.js";

const AT_A_TIME = 40;

// A search outlasts a look at another tab.
const searches = new WeakMap();

export function coursesView(auction, signal) {
  const whenEmpty = () => h("p.placeholder", "Press Bid on a course, and it appears here.");
  return h(
    ".with-aside",
    catalogue(auction, signal),
    h(".aside", bidsPanel(auction, signal, whenEmpty)),
  );
}

function catalogue(auction, signal) {
  if (!searches.has(auction)) searches.set(auction, { ...UNFILTERED });
  const chosen = searches.get(auction);
  const [controls, count, results] = [h(""), h("p.hint", { role: "status" }), h(".card.flush")];
  let shown = AT_A_TIME;
  let drawnFor;

  function draw() {
    drawnFor = auction.draft.bids;
    const mine = auction.myCourses;
    const found = search(auction.courses.values(), chosen, mine);
    const rest = found.length - shown;
    const more = h(
      "button.button.quiet",
      { type: "button", onclick: () => showMore(found[shown]) },
      `Show more (${figure(rest)})`,
    );
    const rows = h(
      "ul.bare.rows",
      found.slice(0, shown).map((course) => courseRow(auction, course, mine)),
    );
    const clear = h("button.button", { type: "button", onclick: reset }, "Show all courses");
    fill(
      results,
      found.length
        ? rows
        : empty("search", "No course matches", "Try fewer words or filters.", clear),
      rest > 0 && h(".more", more),
    );
    const summary = `${counted(found.length, "course")}, ${figure(found.filter(({ barred }) => !barred).length)} open to you`;
    if (count.textContent !== summary) fill(count, summary);
  }

  function showMore(next) {
    shown += AT_A_TIME;
    draw();
    results.querySelector(`[data-key="${CSS.escape(`about ${next.id}`)}"]`)?.focus();
  }

  function searchAgain() {
    shown = AT_A_TIME;
    draw();
  }

  function reset() {
    Object.assign(chosen, UNFILTERED);
    drawControls();
    searchAgain();
    controls.querySelector("input").focus();
  }

  const drawControls = () =>
    fill(controls, filters([...auction.courses.values()], chosen, searchAgain));
  drawControls();
  auction.watch(["courses", "place"], signal, draw);
  // Drawn between a press and its release, a row would swallow the click.
  auction.watch(["draft"], signal, () => same(drawnFor, auction.draft.bids) || draw());
  return h("section.stack.tight", h("h2.unseen", "Courses"), controls, count, results);
}
