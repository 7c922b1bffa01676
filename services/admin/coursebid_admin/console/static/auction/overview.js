// The first tab: where the auction stands, and the next thing to do.

import { controls } from "../rounds/controls.js";
import { dashboard } from "../rounds/dashboard.js";
import { checklist } from "../setup/checklist.js";
import { h } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { region } from "../widgets/live.js";
import { stateOf } from "./words.js";

const STEPS = ["Set up", "Bidding", "Review", "Published"];

export async function overview(auction) {
  const steps = region(journey);
  const preparing = region((isDraft) => isDraft && checklist(auction));
  auction.watch(() => {
    steps.show(stepOf(auction.summary));
    preparing.show(auction.summary.stage === "draft", auction.summary.revision);
  });
  const steering = controls(auction);
  const { element, chooser } = await dashboard(auction);
  return [h(".progress", steps.element, chooser), preparing.element, steering, element];
}

function stepOf(summary) {
  const steps = { draft: 0, awaiting_approval: 2, finishing: 3, finished: 4, cancelled: null };
  return Object.hasOwn(steps, stateOf(summary)) ? steps[stateOf(summary)] : 1;
}

function journey(current) {
  const step = (name, index) =>
    h(
      "li",
      { "aria-current": index === current ? "step" : null, class: index < current ? "done" : null },
      h("span.mark", { "aria-hidden": true }, index < current ? icon("check") : index + 1),
      h("span.name", name),
    );
  return current !== null && h("ol.bare.journey", { "aria-label": "Progress" }, STEPS.map(step));
}
