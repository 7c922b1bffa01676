// Points left and courses allowed, while the student edits.

import { redrawn } from "../auction/drawing.js";
import { h } from "../shared/dom.js";
import { meter, stats } from "../shared/parts.js";
import { counted, figure } from "../shared/phrases.js";
import { mostToPay } from "./cost.js";

export function payingRule({ pricing, rounds }) {
  const what =
    pricing === "clearing"
      ? "You pay a seat's price if you win, and never more than you bid."
      : "You pay only for bids that win.";
  return rounds === "binding" ? `${what} A win is final when the round closes.` : what;
}

export function allowance(auction, signal) {
  const draw = () => {
    const { available, points, max_courses, held } = auction.place;
    const room = Math.max(0, max_courses - held.length);
    const most = mostToPay(auction.draft.bids, { available, room, course: auction.course });
    const rules = [
      `You can win ${counted(room, held.length ? "more course" : "course")}.`,
      payingRule(auction.place),
      points > available &&
        `Another auction may take ${figure(points - available)} more of your points.`,
    ];
    return [
      stats(
        ["You have", figure(available)],
        ["Most you pay", figure(most)],
        ["Points left", figure(available - most)],
      ),
      meter(most / available),
      h("p.hint", rules.filter(Boolean).join(" ")),
    ];
  };
  return redrawn(auction, ["draft", "place"], signal, draw, h(".stack.tight.allowance"));
}
