// What the agent has learnt from the student's edits, and the way to make it forget.

import { fetched } from "../auction/drawing.js";
import { bundleLabel } from "../courses/names.js";
import { h, isolated } from "../shared/dom.js";
import { acting } from "../shared/overlays.js";
import { counted, listed, percent } from "../shared/phrases.js";

const URL = "/v1/me/habits";
const NOTICEABLE = 0.05;

export function habitsCard(auction, signal) {
  const draw = async (again) => {
    const habits = await auction.getMine(URL);
    const onclick = acting(() => auction.request("DELETE", URL).then(again));
    const source = habits.edits
      ? `From your edits to ${counted(habits.edits, "proposal")}.`
      : "Nothing yet. It learns from how you edit its proposals.";
    return [
      h("", h("h2", "What it has learnt"), h("p.hint", source)),
      h(
        "ul.small.optional",
        lessons(habits).map((lesson) => h("li", lesson)),
      ),
      habits.edits > 0 && h("button.button.small", { type: "button", onclick }, "Forget it all"),
    ];
  };
  return fetched(auction, [], signal, draw, h("section.card.stack"));
}

function lessons({ scale, added, removed, bundled, split }) {
  const bundles = (lists) => listed(lists.map((courses) => bundleLabel({ courses })));
  return [
    Math.abs(scale - 1) >= NOTICEABLE &&
      `You bid about ${percent(Math.abs(scale - 1))} ${scale > 1 ? "more" : "less"} than it proposes.`,
    added.length && `You added ${listed(added.map(isolated))}.`,
    removed.length && `You removed ${listed(removed.map(isolated))}.`,
    bundled.length && `You bundled ${bundles(bundled)}.`,
    split.length && `You took apart ${bundles(split)}.`,
  ].filter(Boolean);
}
