// The student's bids with their allowance: the body of one tab, and beside the catalogue.

import { isOver } from "../auction/auction.js";
import { redrawn } from "../auction/drawing.js";
import { h } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { allowance } from "./allowance.js";
import { editor, remark } from "./editor.js";
import { listing } from "./listing.js";
import { showReceipt } from "./receipt.js";

export function bidsPanel(auction, signal, whenEmpty, ...more) {
  const heading = h(
    ".row.spread",
    h("h2", "My bids"),
    redrawn(auction, ["draft"], signal, () => receiptButton(auction)),
  );
  const open = h(
    ".stack",
    allowance(auction, signal),
    editor(auction, signal, whenEmpty),
    redrawn(
      auction,
      ["check"],
      signal,
      () => general(auction.check),
      h("ul.bare.remarks.optional"),
    ),
    more,
  );
  const over = redrawn(
    auction,
    ["draft", "place"],
    signal,
    () => isOver(auction.place) && ended(auction),
    h(".stack.optional"),
  );
  auction.watch(["place"], signal, () => (open.hidden = isOver(auction.place)));
  return h("section.card.stack", heading, open, over);
}

function receiptButton(auction) {
  const { changed, submitted } = auction.draft;
  if (!submitted.submitted_at) return null;
  const onclick = () => showReceipt(auction, { ...submitted, round: auction.place.round });
  const text = changed ? "Last receipt" : [icon("check"), "Submitted · receipt"];
  return (
    !isOver(auction.place) &&
    h("button.button.quiet.small", { type: "button", "data-key": "receipt", onclick }, text)
  );
}

function general({ errors, warnings }) {
  return [
    errors
      .filter(({ bid }) => bid === null)
      .map(({ cause }) => remark("bad", `Your submission ${cause}`)),
    warnings.filter(({ bids }) => !bids.length).map(({ message }) => remark("info", message)),
  ];
}

function ended(auction) {
  const { submitted, changed, bids } = auction.draft;
  return [
    h("p.hint", "The auction is over. This was your last submission."),
    listing(auction, submitted.bids),
    changed && [h("h3", "Your draft, never submitted"), listing(auction, bids)],
  ];
}
