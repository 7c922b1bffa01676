// What the console calls things.

import { badge } from "../shared/parts.js";

export const STATUSES = {
  must_offer: "Must offer",
  negotiable: "Negotiable",
  must_not_offer: "Must not offer",
};

export const ROUNDS = {
  provisional: [
    "Provisional rounds",
    "Each round shows who would win so far. Only the last one counts, and students pay once, at the end.",
  ],
  binding: [
    "Binding rounds",
    "Winners keep their seats and pay at once. Whoever lost has more points left for the next round.",
  ],
};

export const PRICING = {
  pay_bid: [
    "Winners pay their bid",
    "The simplest to explain. Students gain by guessing how little will do.",
  ],
  clearing: [
    "Winners pay the going price",
    "No more than it took to win, and nothing for a course with empty seats.",
  ],
};

export const APPROVAL = {
  final: [
    "You approve the final offering",
    "Rounds run by themselves. Nothing is published until you have reviewed it.",
  ],
  each_round: [
    "You approve every round",
    "Students see no result, and no new round opens, until you have reviewed it.",
  ],
  none: ["No approval is needed", "The offering is published as soon as the auction ends."],
};

const STATES = {
  draft: ["plain", "Draft"],
  opening: ["info", "Opening"],
  open: ["good", "Open for bids"],
  paused: ["warning", "Paused"],
  solving: ["info", "Finding winners"],
  awaiting_approval: ["warning", "Needs your approval"],
  needs_attention: ["bad", "Needs your attention"],
  finishing: ["info", "Publishing"],
  finished: ["good", "Published"],
  cancelled: ["plain", "Cancelled"],
};

/** The stage is the admin service's own, and is ahead of the auctioneer's status at either end. */
export const stateOf = ({ stage, status }) =>
  stage === "running" ? (status?.state ?? "opening") : stage;

export const stateBadge = (state) => badge(...STATES[state]);

export const needsPerson = (summary) =>
  ["awaiting_approval", "needs_attention"].includes(stateOf(summary));

export const nameOf = ({ name }) => name || "Untitled auction";
