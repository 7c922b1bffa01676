// The last round's result in one line, so that nobody is outbid unawares.

import { h } from "../shared/dom.js";
import { notice } from "../shared/parts.js";
import { counted } from "../shared/phrases.js";
import { stillWon } from "./outcome.js";

export function news({ standing, place, link }, { linked }) {
  if (!standing?.bids.length || standing.cancelled) return null;
  const { round, bids, final } = standing;
  const won = bids.filter(stillWon).length;
  const verdict = final || place.rounds === "binding" ? "won" : "winning";
  const more = h(
    "a.nowrap",
    { href: link("standing"), "data-key": "news" },
    won < bids.length ? "See why" : "See more",
  );
  const tone = won === bids.length ? "good" : won ? "info" : "warning";
  return notice(
    tone,
    h("p", `Round ${round}: ${won} of ${counted(bids.length, "bid")} ${verdict}. `, linked && more),
  );
}
