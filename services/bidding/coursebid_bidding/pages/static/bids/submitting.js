// Sends the draft. Whatever goes wrong, the draft stays, and the student is told in plain words.

import { isOpen } from "../auction/deadline.js";
import { bundleLabel } from "../courses/names.js";
import { settleConflict } from "./conflict.js";
import { same } from "./edits.js";
import { POINTS_RULE } from "./points_input.js";
import { showReceipt } from "./receipt.js";

// Short, so that there is time to try again before a deadline. Sending twice does no harm.
const SECONDS_TO_WAIT = 12;
const RETRY_MS = 2000;

export function submit(auction) {
  auction.set("refusal", null);
  return send(auction);
}

/** Gives the receipt for a submission that got no answer, once the server is seen to hold it. */
export function confirmLate(auction, signal) {
  auction.watch(["draft", "refusal"], signal, () => {
    const { refusal, draft } = auction;
    if (!refusal?.unanswered || !same(refusal.bids, draft.submitted.bids)) return;
    auction.set("refusal", null);
    showReceipt(auction, draft.submitted);
  });
}

/** Unanswered, it goes again until the student edits or the round that it was meant for closes. */
async function send(auction, round = auction.place.round) {
  const refusal = await attempt(auction);
  const told = refusal && { bids: auction.draft.bids, place: auction.place, ...refusal };
  auction.set("refusal", told);
  if (!told?.unanswered) return;
  const stillWanted = () =>
    auction.refusal === told &&
    same(auction.draft.bids, told.bids) &&
    isOpen(auction.place) &&
    auction.place.round === round;
  setTimeout(() => stillWanted() && send(auction, round), RETRY_MS * (0.5 + Math.random()));
}

/** Resolves to null, or to why there is no receipt: `{lines}` or `{unanswered}`. */
async function attempt(auction) {
  const { draft } = auction;
  if (draft.conflicts && !(await settleConflict(auction))) return null;
  const { bids, version } = draft;
  const blank = bids.filter((bid) => bid.points === null);
  if (blank.length) return { lines: blank.map((bid) => `${bundleLabel(bid)}: ${POINTS_RULE}`) };
  try {
    const receipt = await put(auction, bids, version);
    draft.accepted(receipt);
    showReceipt(auction, receipt);
    return null;
  } catch (error) {
    if (error.status === undefined) throw error;
    return error.status === 412
      ? overtaken(auction, error)
      : explained(error, bids, draft.whereKept);
  }
}

function put(auction, bids, version) {
  const options = { body: { bids }, etag: `"${version}"`, seconds: SECONDS_TO_WAIT };
  auction.set("sending", true);
  return auction.call("PUT", "/submission", options).finally(() => auction.set("sending", false));
}

async function overtaken(auction, error) {
  try {
    auction.draft.take(await auction.get("/submission"));
  } catch {
    return { lines: [error.message, auction.draft.whereKept] };
  }
  return auction.draft.changed && (await settleConflict(auction)) ? attempt(auction) : null;
}

function explained({ status, message, errors }, bids, kept) {
  if (status === 0 || status === 429 || status >= 500) return { unanswered: true, bids };
  if (status === 401) return { lines: [`Your session has ended. ${kept} Sign in, then submit.`] };
  if (status === 409) return { lines: [`${message} ${kept} Submit it if bidding opens again.`] };
  const named = ({ path, cause }) =>
    bids[path[1]] ? `${bundleLabel(bids[path[1]])}: ${cause}` : `Your submission ${cause}`;
  return { lines: errors.length ? errors.map(named) : [message] };
}
