// What the server has confirmed that it holds.

import { h, own } from "../shared/dom.js";
import { dialog } from "../shared/overlays.js";
import { notice } from "../shared/parts.js";
import { exactTime } from "../shared/time.js";
import { listing } from "./listing.js";

let closeEarlier = () => {};

export function showReceipt(auction, { round, bids, version, submitted_at }) {
  const meaning = bids.length
    ? `Your bids are stored and count in round ${round}. They stand in later rounds until you change them.`
    : `You have no bids in round ${round}.`;
  const content = (close) => [
    notice("good", h("p", meaning)),
    bids.length > 0 && listing(auction, bids),
    h(
      "p.hint",
      `Received ${exactTime(submitted_at)}`,
      h("br"),
      `Version ${version}, from `,
      own(auction.student),
    ),
    h(
      "button.button.primary.wide",
      { type: "button", autofocus: true, onclick: () => close() },
      "Done",
    ),
  ];
  // A press of Submit and a retry may both be answered.
  closeEarlier();
  return dialog("Your receipt", (close) => content((closeEarlier = close)));
}
