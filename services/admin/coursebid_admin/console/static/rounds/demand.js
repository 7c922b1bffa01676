// Each course's demand against its seats, and what became of it.

import { h } from "../shared/dom.js";
import { badge } from "../shared/parts.js";
import { counted, figure } from "../shared/phrases.js";
import { button, cardHead, courseName } from "../widgets/blocks.js";
import { onChange, region } from "../widgets/live.js";
import { paged } from "../widgets/paging.js";
import { cancelCourse } from "./cancelling.js";
import { veto } from "./review.js";

const FILTERS = {
  "All courses": () => true,
  Running: ({ runs }) => runs,
  "Not running": ({ runs }) => runs === false,
  "More demand than seats": ({ demand, seats }) => demand > seats,
};

/** `show(report, decided)` takes the round's report, and that of the last round with winners. */
export function demandCard(auction) {
  let scale = 1;
  const head = region((about) => cardHead("Demand against seats", about, legend()));
  const list = paged("courses", {
    words: ({ id, title }) => [id, title],
    filters: FILTERS,
    draw: (page) =>
      h(
        "ul.lines",
        page.map((row) => line(auction, row, scale)),
      ),
  });
  const showRows = onChange((rows) => {
    scale = Math.max(
      1,
      ...rows.flatMap(({ demand, seats, enrolled = 0 }) => [demand, seats, enrolled]),
    );
    list.show(rows);
  });
  function show(report, decided) {
    const rows = rowsOf(auction, report, decided);
    const running = counted(rows.filter(({ runs }) => runs).length, "course");
    head.show(
      decided
        ? `${running} in the offering of round ${decided.round}.`
        : "Students who bid on each course, as bids come in.",
    );
    showRows(rows);
  }
  return { element: h("section.card.flush", head.element, list.element), show };
}

function rowsOf({ setup, summary }, report, decided) {
  const outcomes = new Map(decided?.courses.map((outcome) => [outcome.course, outcome]));
  const live = new Map(Object.entries(report.demand));
  const rows = setup.courses.map(({ id, title, status, seats }) => {
    const outcome = outcomes.get(id);
    const cancelled = summary.cancelled_courses.includes(id);
    const own = report === decided && outcome;
    return {
      id,
      title,
      status,
      cancelled,
      demand: own ? outcome.demand : (live.get(id) ?? 0),
      seats: own || outcome?.enrolled > seats ? outcome.seats : seats,
      runs: outcome && outcome.runs && !cancelled,
      enrolled: cancelled ? 0 : outcome?.enrolled,
      price: outcome?.price,
      reason: !cancelled && outcome?.reason,
      inReview: report.state === "awaiting_approval" && report.round,
      stage: summary.stage,
    };
  });
  return rows.sort((one, other) => other.demand - one.demand);
}

function line(auction, row, scale) {
  const { demand, seats, enrolled = 0, runs, price, reason } = row;
  const shares = {
    "--demand": demand / scale,
    "--seats": seats / scale,
    "--enrolled": enrolled / scale,
  };
  const act = action(auction, row);
  const facts = [
    counted(demand, "bidder"),
    counted(seats, "seat"),
    runs && `${figure(enrolled)} enrolled`,
    runs && price > 0 && `price ${figure(price)}`,
  ];
  return h(
    "li.demand",
    h("p.lead", courseName(row)),
    h(
      ".bullet-and-figures",
      h(
        ".bullet",
        { style: shares, "aria-hidden": true },
        h("span.wanted"),
        h("span.seated"),
        h("span.capacity"),
      ),
      h("p.hint", facts.filter(Boolean).join(" · ")),
    ),
    h(".verdict", verdict(row)),
    act && h(".action", act),
    reason && h("p.hint.reason", reason),
  );
}

function verdict({ cancelled, runs, status }) {
  if (cancelled) return badge("bad", "Cancelled");
  if (runs) return badge("good", status === "must_offer" ? "Must run" : "Runs");
  if (status === "must_not_offer") return badge("plain", "Not offered");
  if (runs === false) return badge("plain", "Does not run");
  return status === "must_offer" ? badge("good", "Must run") : badge("info", "Negotiable");
}

function action(auction, { id, runs, cancelled, inReview, stage }) {
  const small = (label, act) =>
    button(label, act, { look: ".quiet.small", name: `${label} ${id}` });
  if (cancelled) return null;
  if (inReview && runs)
    return small("Veto", () => veto(auction, inReview, { must_not_offer: [id] }));
  if (inReview) return small("Put in", () => veto(auction, inReview, { must_offer: [id] }));
  const seatsAreHeld = stage === "finished" || auction.setup.rounds === "binding";
  return runs && seatsAreHeld && small("Cancel", () => cancelCourse(auction, id));
}

const legend = () =>
  h(
    "p.legend",
    { "aria-hidden": true },
    h("span.key.wanted", "Bidders"),
    h("span.key.seated", "Enrolled"),
    h("span.key.capacity", "Seats"),
  );
