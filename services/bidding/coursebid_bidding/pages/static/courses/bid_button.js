// The way from a course, wherever it is named, to a bid on it.

import { isOver } from "../auction/auction.js";
import { newBid, singleBidOn } from "../bids/new_bid.js";
import { h, isolated } from "../shared/dom.js";

export const mayBidOn = ({ place }, course) => !course.barred && !isOver(place);

export function bidButton(auction, course) {
  if (!mayBidOn(auction, course)) return null;
  const [text, action] = singleBidOn(auction.draft.bids, course.id)
    ? ["Edit", "Edit the bid"]
    : ["Bid", "Bid"];
  const label = `${action} on ${isolated(course.id)}`;
  const onclick = () => newBid(auction, course.id);
  return h(
    "button.button.small.bid-on",
    { type: "button", "aria-label": label, "data-key": `bid ${course.id}`, onclick },
    text,
  );
}
