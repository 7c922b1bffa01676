// All that is known of a course, with its demand and prices by round and by year.

import { newBid } from "../bids/new_bid.js";
import { h, isolated, own } from "../shared/dom.js";
import { dialog } from "../shared/overlays.js";
import { notice, table } from "../shared/parts.js";
import { counted, figure } from "../shared/phrases.js";
import { date } from "../shared/time.js";
import { mayBidOn } from "./bid_button.js";
import { timesOf } from "./meetings.js";
import { courseName } from "./names.js";

const orDash = (number) => (number === null ? "–" : figure(number));
const COLUMNS = [
  {
    title: "When",
    cell: (row) =>
      row.auction ? own(row.name || date(row.decided_at)) : `Round\u00a0${row.round}`,
  },
  { title: "Bidders", number: true, cell: (row) => figure(row.demand) },
  {
    title: "Seats taken",
    number: true,
    cell: (row) => (row.runs ? `${figure(row.enrolled)} of ${figure(row.seats)}` : "Did not run"),
  },
  { title: "Lowest winner", number: true, cell: (row) => orDash(row.lowest_winning_bid) },
  { title: "Seat price", number: true, cell: (row) => orDash(row.price) },
];

export async function showDetails(auction, course) {
  const history = [...course.by_round.toReversed(), ...course.by_year];
  const whyNot = course.by_round.at(-1)?.reason;
  const wantsToBid = await dialog(courseName(course), (close) => [
    course.barred && notice("warning", h("p", course.barred)),
    h(
      "dl.facts",
      facts(course)
        .filter(([, value]) => value)
        .map(([name, value]) => [h("dt", name), h("dd", value)]),
    ),
    h("h3", "Demand and prices"),
    history.length
      ? h(".history", table("Demand and prices", COLUMNS, history))
      : h("p.hint", "Figures appear once a round is decided."),
    whyNot && h("p.small", whyNot),
    history.length > 0 &&
      h(
        "p.hint",
        "Figures are points for one course. The seat price is what it took not to be outbid.",
      ),
    mayBidOn(auction, course) &&
      h(
        "button.button.primary.wide",
        { type: "button", onclick: () => close(true) },
        "Bid on this course",
      ),
  ]);
  if (wantsToBid) await newBid(auction, course.id);
}

function facts(course) {
  const more = course.extra_sections.reduce((sum, { seats }) => sum + seats, 0);
  const anyOf = (options) =>
    options.length > 1 ? `(${options.map(isolated).join(" or ")})` : isolated(options[0]);
  return [
    ["Meets", timesOf(course)],
    ["Teacher", course.instructor && own(course.instructor)],
    ["Area", course.area && own(course.area)],
    ["Seats", figure(course.seats) + (more ? `, and up to ${figure(more)} more if needed` : "")],
    ["Needs", course.prerequisites.map(anyOf).join(" and ")],
    ["Runs", runs(course)],
  ];
}

function runs({ status, min_enrolment }) {
  if (status !== "negotiable") return status === "must_offer" ? "For certain" : "Not this time";
  return `If the bids choose it${min_enrolment > 1 ? `, with at least ${counted(min_enrolment, "student")}` : ""}`;
}
