// The auctions that the student takes part in.

import { draftShelf } from "../bids/draft.js";
import { path } from "../shared/api.js";
import { h, own } from "../shared/dom.js";
import { badge, empty } from "../shared/parts.js";
import { dateTime } from "../shared/time.js";
import { isOver, nameOf } from "./auction.js";

export function auctionList({ auctions, student }) {
  document.title = "Your auctions · coursebid";
  const text = "An auction appears here once it has started with you on its roster.";
  const again = h(
    "button.button",
    { type: "button", onclick: () => location.reload() },
    "Look again",
  );
  const runningFirst = auctions.toSorted((one, other) => isOver(one) - isOver(other));
  return h(
    ".stack.column",
    h("h1", "Your auctions"),
    auctions.length
      ? h(
          "ul.bare.card.flush.rows",
          runningFirst.map((auction) => entry(auction, student)),
        )
      : h(".card", empty("clock", "Nothing to bid on yet", text, again)),
  );
}

function entry(auction, student) {
  const link = h("a", { href: path`#/auctions/${auction.id}` }, own(nameOf(auction)));
  const hasDraft = draftShelf(student, auction.id).get() !== null;
  return h(
    "li.stack.tight",
    h(".row.spread", h("h2", link), hasDraft && badge("warning", "Changes not submitted")),
    h("p.hint", state(auction)),
  );
}

function state({ phase, round, closes_at }) {
  if (phase === "open")
    return `Round ${round} ${closes_at ? `closes ${dateTime(closes_at)}` : "is paused"}`;
  const states = { announced: "About to open", finished: "Finished", cancelled: "Cancelled" };
  return states[phase] ?? `Round ${round} has closed`;
}
