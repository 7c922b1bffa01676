// The auctions that the student takes part in.

import { path } from "../shared/api.js";
import { h, own } from "../shared/dom.js";
import { empty } from "../shared/parts.js";
import { dateTime } from "../shared/time.js";
import { isOver } from "./auction.js";

export function auctionList(auctions) {
  document.title = "Your auctions · coursebid";
  const text = "An auction appears here once it has started with you on its roster.";
  const again = h("button.button", { type: "button", onclick: () => location.reload() }, "Look again");
  const runningFirst = auctions.toSorted((one, other) => isOver(one) - isOver(other));
  return h(
    ".stack.column",
    h("h1", "Your auctions"),
    auctions.length
      ? h("ul.bare.card.flush.rows", runningFirst.map(entry))
      : h(".card", empty("clock", "Nothing to bid on yet", text, again)),
  );
}

function entry(auction) {
  const link = h("a", { href: path`#/auctions/${auction.id}` }, own(auction.name || "Course auction"));
  return h("li", h("h2", link), h("p.hint", state(auction)));
}

function state({ phase, round, closes_at }) {
  if (phase === "open") return `Round ${round} ${closes_at ? `closes ${dateTime(closes_at)}` : "is paused"}`;
  const states = { announced: "About to open", finished: "Finished", cancelled: "Cancelled" };
  return states[phase] ?? `Round ${round} has closed`;
}
