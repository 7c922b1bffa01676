// The tab for editing bids, with the week that they would make.

import { redrawn } from "../auction/drawing.js";
import { coursePicker } from "../courses/picker.js";
import { timetable } from "../courses/timetable.js";
import { h } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { acting, dialog } from "../shared/overlays.js";
import { empty } from "../shared/parts.js";
import { newBid } from "./new_bid.js";
import { bidsPanel } from "./panel.js";
import { typeBids } from "./typed.js";

export function bidsView(auction, signal) {
  const propose = h("a", { href: auction.link("agent") }, "let your agent propose some");
  const whenEmpty = () =>
    empty("list", "No bids yet", ["Add a bid on a course, or ", propose, "."]);
  const tools = h(
    ".row",
    h(
      "button.button",
      { type: "button", onclick: () => addBid(auction) },
      icon("plus"),
      "Add a bid",
    ),
    h(
      "button.button.quiet",
      { type: "button", onclick: acting(() => typeBids(auction)) },
      "Type your bids",
    ),
  );
  const week = () => timetable(auction, auction.draft.bids, auction.place.held);
  return h(
    ".halves",
    bidsPanel(auction, signal, whenEmpty, tools),
    h(
      "section.card.stack.follows",
      h("h2", "Your week"),
      redrawn(auction, ["draft", "courses", "place"], signal, week),
    ),
  );
}

async function addBid(auction) {
  const id = await dialog("Add a bid", (close) => coursePicker(auction, { onPick: close }));
  if (id !== undefined) await newBid(auction, id);
}
