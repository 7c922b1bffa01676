// The draft as a list of bids to edit, with what the server says of each.

import { bundleLabel, courseName } from "../courses/names.js";
import { fill, h, isolated, newId } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { addToBundle, pairUp } from "./combining.js";
import { changed, fingerprint, inGroups, removed, ungrouped } from "./edits.js";
import { POINTS_RULE, pointsIn, pointsInput } from "./points_input.js";

export function editor(auction, signal, whenEmpty) {
  const element = h(".stack.tight.editor");
  let cards = [];
  let shown;

  // The box that is being typed in must not be drawn again under the cursor.
  function setPoints(index, points) {
    const bids = changed(auction.draft.bids, index, { points });
    shown = bids.map(fingerprint).join();
    auction.draft.edit(() => bids);
  }

  function drawCards() {
    const { bids } = auction.draft;
    shown = bids.map(fingerprint).join();
    cards = bids.map((bid, index) => card(auction, bid, index, setPoints));
    fill(
      element,
      bids.length ? inGroups(bids).map((places) => group(bids, places, cards)) : whenEmpty(),
    );
  }

  auction.watch(["draft", "check"], signal, () => {
    if (shown !== auction.draft.bids.map(fingerprint).join()) drawCards();
    cards.forEach((one) => one.annotate());
  });
  return element;
}

function group(bids, places, cards) {
  const members = places.map((place) => cards[place].element);
  if (!bids[places[0]].group) return members;
  const id = newId();
  const heading = h("p", { id }, h("strong", "Either/or"), " · at most one of these wins");
  return h(".either-or", { role: "group", "aria-labelledby": id }, heading, members);
}

function card(auction, bid, index, setPoints) {
  const label = bundleLabel(bid);
  const edit = (change) => () => auction.draft.edit((bids) => change(bids, index));
  const action = (text, name, onclick) =>
    h(
      "button.button.quiet.small",
      {
        type: "button",
        "aria-label": `${text}: ${label}`,
        "data-key": `${name} ${index}`,
        onclick,
      },
      text,
    );
  const remarks = h("ul.bare.remarks.optional", { id: newId() });
  const points = pointsInput({
    value: bid.points,
    "aria-label": `Points for ${label}`,
    "aria-describedby": remarks.id,
    "data-key": `points ${index}`,
    oninput: () => setPoints(index, pointsIn(points.value)),
  });
  const element = h(
    ".bid",
    h(
      "ul.bare.bundle",
      bid.courses.map((id) => courseLine(auction, bid, index, id)),
    ),
    h("label.stake", points, h("span.hint", "points")),
    h(
      ".actions",
      action("Bundle", "bundle", () => addToBundle(auction, index)),
      bid.group
        ? action("Separate", "group", edit(ungrouped))
        : action("Either/or", "group", () => pairUp(auction, index)),
      action("Remove", "remove", edit(removed)),
    ),
    remarks,
  );
  function annotate() {
    const { errors, warnings } = remarksOn(auction, index);
    points.ariaInvalid = errors.length > 0;
    fill(
      remarks,
      errors.map((text) => remark("bad", text)),
      warnings.map((text) => remark("warning", text)),
    );
  }
  return { element, annotate };
}

function courseLine(auction, bid, index, id) {
  const onclick = () =>
    auction.draft.edit((bids) =>
      changed(bids, index, { courses: bid.courses.filter((other) => other !== id) }),
    );
  const takeOut = {
    type: "button",
    "aria-label": `Take ${isolated(id)} out of the bundle`,
    onclick,
  };
  return h(
    "li",
    courseName(auction.course(id)),
    bid.courses.length > 1 && h("button.button.quiet.small.square", takeOut, icon("close")),
  );
}

/** A warning about two bids stands under the later one. */
function remarksOn({ check, draft }, index) {
  const errors = check.errors.filter((error) => error.bid === index).map((error) => error.cause);
  const warnings = check.warnings
    .filter(({ bids }) => bids.at(-1) === index)
    .map(({ message }) => message);
  return {
    errors: draft.bids[index].points === null ? [POINTS_RULE, ...errors] : errors,
    warnings,
  };
}

export const remark = (tone, text) => h(`li.${tone}`, icon(tone), h("span", text));
