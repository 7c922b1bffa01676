// How the student's bids fared: round by round, and in the end.

import { fetched } from "../auction/drawing.js";
import { orNull } from "../shared/api.js";
import { h } from "../shared/dom.js";
import { empty } from "../shared/parts.js";
import { counted } from "../shared/phrases.js";
import { outcome } from "./outcome.js";
import { seats } from "./seats.js";

export function standingView(auction, signal) {
  let earlier = null;
  return fetched(auction, ["standing", "place", "draft"], signal, async (again) => {
    if (!auction.standing) await auction.loadStanding();
    const { standing: latest, place } = auction;
    if (place.phase === "cancelled") return cancelled(auction);
    if (!latest) return undecided(auction);
    const shown = earlier ? await auction.get(`/standing?round=${earlier}`).catch(orNull) : latest;
    const onchange = ({ target }) => {
      earlier = Number(target.value) === latest.round ? null : Number(target.value);
      again();
    };
    const rounds = Array.from({ length: latest.round }, (_, before) => latest.round - before);
    const options = rounds.map((round) => h("option", { value: round }, `Round ${round}`));
    const picker = h(
      "select.compact",
      { "aria-label": "Round", "data-key": "round", value: earlier ?? latest.round, onchange },
      options,
    );
    const bids = h(
      "section.card.stack",
      h(
        ".row.spread",
        h("h2", "Your bids"),
        rounds.length > 1 ? picker : h("span.muted", "Round 1"),
      ),
      shown?.bids.length
        ? results(auction, shown, !earlier)
        : h("p.placeholder", "You had no bids in this round."),
    );
    const courses = await seats(auction, latest);
    return h(".halves", latest.final ? [courses, bids] : [bids, courses]);
  });
}

function results(auction, standing, isLatest) {
  const settled = standing.final || auction.place.rounds === "binding";
  const tense = settled ? "settled" : isLatest ? "present" : "past";
  const winnersFirst = standing.bids.toSorted((one, other) => other.won - one.won);
  return [
    tense === "present" &&
      h(
        "p.hint",
        "Nothing is yours or paid for until the auction ends, and others may still outbid you. Any round may be the last.",
      ),
    h(
      "ul.bare.listing",
      winnersFirst.map((bid) =>
        outcome(auction, bid, { tense, mayRaise: isLatest && !standing.final }),
      ),
    ),
  ];
}

function cancelled({ link }) {
  const statement = h("a.button", { href: link("points") }, "Statement of points");
  return h(
    ".card",
    empty(
      "bad",
      "This auction was cancelled",
      "No bid stands, and whatever you paid is refunded.",
      statement,
    ),
  );
}

function undecided({ draft, place, link }) {
  const { length } = draft.submitted.bids;
  const text = length
    ? `You have submitted ${counted(length, "bid")}. When round ${place.round} closes, the result appears here by itself.`
    : "You have not submitted a bid yet. Results appear here after each round.";
  const start =
    !length && !draft.changed && h("a.button.primary", { href: link("courses") }, "Find a course");
  return h(".card", empty("clock", "No result yet", text, start));
}
