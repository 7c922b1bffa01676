// One bid after a round: won, or why not and what it would have taken.

import { changed, sameCourses } from "../bids/edits.js";
import { bundleLabel, bundleName } from "../courses/names.js";
import { h } from "../shared/dom.js";
import { badge } from "../shared/parts.js";
import { capitalised, counted, figure } from "../shared/phrases.js";

const SHORT_REASON = 180;
const VERDICTS = {
  settled: { won: "Won", lost: "Lost" },
  present: { won: "Winning", lost: "Not winning" },
  past: { won: "Was winning", lost: "Was not winning" },
};

/** A winning bid has a reason only when one of its courses was taken out after the round. */
export const stillWon = (bid) => bid.won && !bid.reason;

export function outcome(auction, bid, { tense, mayRaise }) {
  const costs = bid.won && bid.price !== bid.points && `, at a price of ${figure(bid.price)}`;
  const needed = bid.wins_at ?? bid.outbids_at ?? null;
  return h(
    "li.stack.tight",
    h(
      "",
      h("p", h("strong", bundleName(auction, bid))),
      h(
        "p.row.spread",
        h("span.hint", `You bid ${counted(bid.points, "point")}`, costs),
        verdict(bid, tense),
      ),
    ),
    bid.reason && reason(bid.reason),
    needed !== null &&
      h(
        ".row.spread.needed",
        h("p.small", whatItTook(bid)),
        mayRaise && raiseButton(auction, bid, needed),
      ),
  );
}

function verdict(bid, tense) {
  if (stillWon(bid)) return badge("good", VERDICTS[tense].won);
  return bid.won ? badge("warning", "Course cancelled") : badge("plain", VERDICTS[tense].lost);
}

/** A reason may list every limit that stood in the way, so a long one opens on request. */
function reason(text) {
  const cut = text.search(/[;.] /);
  if (text.length <= SHORT_REASON || cut < 0) return h("p.small", text);
  const more = h("summary", h("span", text.slice(0, cut), ". "), h("span.more-link", "More"));
  return h("details.small.reason", more, h("p.muted", capitalised(text.slice(cut + 2))));
}

function whatItTook({ wins_at, outbids_at }) {
  const points = h("strong.nowrap", counted(wins_at ?? outbids_at, "point"));
  return Number.isInteger(wins_at)
    ? ["It would have won at ", points, "."]
    : ["It would likely have won at ", points, "."];
}

function raiseButton({ draft }, bid, points) {
  const label = `Raise to ${figure(points)}: ${bundleLabel(bid)}`;
  const now = sameBidIn(draft.bids, bid)?.points ?? -1;
  if (now >= points)
    return h("strong.small.nowrap", { tabindex: -1, "data-key": label }, `Now ${figure(now)}`);
  const onclick = () => draft.edit((bids) => raised(bids, bid, points));
  return h(
    "button.button.small",
    { type: "button", "aria-label": label, "data-key": label, onclick },
    `Raise to ${figure(points)}`,
  );
}

/** The draft may have moved on since the round: the bid may be higher already, or gone. */
function sameBidIn(bids, { courses, group }) {
  const alike = bids.filter((bid) => sameCourses(bid, { courses }));
  return alike.find((one) => (one.group ?? null) === (group ?? null)) ?? alike[0];
}

function raised(bids, { courses, group }, points) {
  const bid = sameBidIn(bids, { courses, group });
  if (!bid) return [...bids, { courses, points, group }];
  return changed(bids, bids.indexOf(bid), { points: Math.max(points, bid.points) });
}
