// Sends the draft. Whatever goes wrong, the draft stays, and the student is told in plain words.

import { bundleLabel } from "../courses/names.js";
import { put } from "../shared/api.js";
import { settleConflict } from "./conflict.js";
import { POINTS_RULE } from "./points_input.js";
import { showReceipt } from "./receipt.js";

// Short, so that there is time to try again before a deadline. Sending twice does no harm.
const SECONDS_TO_WAIT = 12;
const KEPT = "Your draft is kept on this device.";

export async function submit(auction) {
  auction.set("refusal", null);
  const refusal = await attempt(auction);
  auction.set("refusal", refusal && { ...refusal, bids: auction.draft.bids, place: auction.place });
}

/** Resolves to null, or to `{title, lines}` saying why nothing was submitted. */
async function attempt(auction) {
  const { draft } = auction;
  if (draft.conflicts && !(await settleConflict(auction))) return null;
  const { bids, version } = draft;
  const blank = bids.filter((bid) => bid.points === null);
  if (blank.length) return refused(blank.map((bid) => `${bundleLabel(bid)}: ${POINTS_RULE}`));
  try {
    const options = { etag: `"${version}"`, stay: true, seconds: SECONDS_TO_WAIT };
    const receipt = await put(`${auction.url}/submission`, { bids }, options);
    draft.accepted(receipt);
    showReceipt(auction, receipt);
    return null;
  } catch (error) {
    if (error.status === undefined) throw error;
    if (error.status === 401) auction.set("connection", "signed out");
    return error.status === 412 ? overtaken(auction, error) : explained(error, bids);
  }
}

async function overtaken(auction, error) {
  try {
    auction.draft.take(await auction.get("/submission"));
  } catch {
    return refused([error.message, KEPT]);
  }
  return auction.draft.changed && (await settleConflict(auction)) ? attempt(auction) : null;
}

function explained({ status, message, errors }, bids) {
  if (status === 0 || status >= 500) {
    return { title: "Not confirmed", lines: [`The server did not answer, so do not count on these bids yet. ${KEPT} Submit again.`] };
  }
  if (status === 401) return refused([`Your session has ended. ${KEPT} Sign in, then submit.`]);
  if (status === 409) return refused([`${message} ${KEPT} Submit it if bidding opens again.`]);
  const named = ({ path, cause }) => (bids[path[1]] ? `${bundleLabel(bids[path[1]])}: ${cause}` : `Your submission ${cause}`);
  return refused(errors.length ? errors.map(named) : [message]);
}

const refused = (lines) => ({ title: "Not submitted", lines });
