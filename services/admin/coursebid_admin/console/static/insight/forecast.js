// Likely demand for each course, with suggestions that the administrator may take or leave.

import { STATUSES } from "../auction/words.js";
import { get } from "../shared/api.js";
import { h } from "../shared/dom.js";
import { badge, empty, notice } from "../shared/parts.js";
import { counted, figure } from "../shared/phrases.js";
import { button, cardHead, courseName } from "../widgets/blocks.js";
import { paged } from "../widgets/paging.js";

const differs = (one, other) => one.status !== other.status || one.seats !== other.seats;
const inWords = ({ status, seats }) => `${STATUSES[status]}, ${counted(seats, "seat")}`;

export async function forecast(auction) {
  const { courses, backtest, notes, earlier_auctions, study_plans } = await get(
    `${auction.url}/forecast`,
    { seconds: 120 },
  );
  if (!courses.some(({ demand }) => demand)) {
    return h(
      ".card",
      empty(
        "clock",
        "Nothing to forecast from yet",
        notes.join(" ") ||
          "It takes an earlier auction of these courses, or students' study plans.",
      ),
    );
  }
  const scale = Math.max(
    1,
    ...courses.flatMap(({ demand, current }) => [demand?.high ?? 0, current.seats]),
  );
  const list = paged("courses", {
    words: ({ course, title }) => [course, title],
    filters: {
      "All courses": () => true,
      "With a suggestion": ({ current, suggested }) => differs(current, suggested),
    },
    draw: (page) =>
      h(
        "ul.lines",
        page.map((suggestion) => line(auction, suggestion, scale)),
      ),
  });
  auction.draft.watch(() => list.show(courses));
  const about = `From ${counted(earlier_auctions, "earlier auction")} and ${counted(study_plans, "study plan")}. Nothing changes unless you take a suggestion and save.`;
  const legend = h(
    "p.legend",
    { "aria-hidden": true },
    h("span.key.wanted", "Likely range"),
    h("span.key.capacity", "Seats now"),
  );
  const remarks = [backtest?.sentence, ...notes].filter(Boolean);
  return [
    remarks.length > 0 &&
      notice(
        "plain",
        remarks.map((remark) => h("p", remark)),
      ),
    h("section.card.flush", cardHead("Forecast", about, legend), list.element),
  ];
}

function line(auction, suggestion, scale) {
  const { course, title, reasons } = suggestion;
  return h(
    "li.suggestion",
    h(".lead", h("p", courseName({ id: course, title })), h("p.hint", reasons.join(" "))),
    range(suggestion, scale),
    h(".advice", advice(auction, suggestion)),
  );
}

function range({ demand, current }, scale) {
  if (!demand) return h("p.hint", "Too little is known.");
  const style = {
    "--low": demand.low / scale,
    "--demand": demand.high / scale,
    "--expected": demand.expected / scale,
    "--seats": current.seats / scale,
  };
  return h(
    ".bullet-and-figures",
    h(
      ".bullet",
      { style, "aria-hidden": true },
      h("span.wanted"),
      h("span.capacity"),
      h("span.expected"),
    ),
    h(
      "p.hint",
      `About ${figure(demand.expected)} will bid (${figure(demand.low)} to ${figure(demand.high)})`,
    ),
  );
}

function advice({ draft, isOver }, { course: id, current, suggested }) {
  const find = ({ courses }) => courses.find((course) => course.id === id);
  if (!differs(current, suggested)) return h("p.hint", `Keep: ${inWords(current).toLowerCase()}`);
  const course = find(draft.setup);
  const take = () => draft.change((setup) => Object.assign(find(setup), suggested));
  return [
    h(
      "",
      h("p.small", h("strong", inWords(suggested))),
      h("p.hint", `In place of ${inWords(current).toLowerCase()}`),
    ),
    course && !differs(course, suggested)
      ? badge("good", "Taken")
      : course &&
        !isOver &&
        button("Take", take, { look: ".small", name: `Take the suggestion for ${id}` }),
  ];
}
