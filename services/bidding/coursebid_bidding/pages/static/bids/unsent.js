// What to say about a draft that the server does not have.

import { isOver } from "../auction/auction.js";
import { isOpen, isPaused } from "../auction/deadline.js";
import { same } from "./edits.js";

/** `{tone, title, lines}`. Without lines, all that is missing is a press of Submit. */
export function unsent(auction) {
  const { draft, place, sending } = auction;
  const refusal = standingRefusal(auction);
  const waiting = (title, ...lines) => ({ tone: "warning", title, lines });
  if (refusal?.unanswered)
    return { tone: "bad", title: "Not confirmed", lines: [noAnswer(auction)] };
  if (refusal) return { tone: "bad", title: "Not submitted", lines: refusal.lines };
  if (sending) return waiting("Sending…");
  if (isOver(place))
    return waiting("Never submitted", "The auction is over, so this draft did not count.");
  if (!isOpen(place)) {
    const state = isPaused(place) ? "paused" : "closed just now";
    return waiting(
      "Not submitted",
      `Bidding is ${state}. ${draft.whereKept} Submit it if bidding opens again.`,
    );
  }
  if (draft.conflicts) {
    return waiting(
      "Not submitted yet",
      "Your bids were changed elsewhere after you began this draft. Submit to compare them.",
    );
  }
  return waiting("Not submitted yet");
}

/** A refusal gives way to an edit, to bidding that opens again, and to the end of the auction. */
function standingRefusal({ refusal, draft, place }) {
  if (!refusal || !same(refusal.bids, draft.bids) || isOver(place)) return null;
  const reopened =
    isOpen(place) &&
    (place.round !== refusal.place.round || (place !== refusal.place && !refusal.unanswered));
  return reopened ? null : refusal;
}

function noAnswer({ draft, place }) {
  const next = isOpen(place)
    ? "Keep this page open, and it tries again by itself."
    : draft.whereKept;
  return `The server did not answer, so do not count on these bids yet. ${next}`;
}
