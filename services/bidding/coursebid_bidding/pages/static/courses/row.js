// One course in the catalogue.

import { singleBidOn } from "../bids/new_bid.js";
import { h, isolated, own } from "../shared/dom.js";
import { badge, meter } from "../shared/parts.js";
import { counted, figure, listed } from "../shared/phrases.js";
import { bidButton } from "./bid_button.js";
import { lastFigures } from "./demand.js";
import { showDetails } from "./details.js";
import { clashesOf, timesOf } from "./meetings.js";
import { courseName } from "./names.js";

/** `mine` are the courses that the student has bid on or holds. */
export function courseRow(auction, course, mine) {
  const details = {
    type: "button",
    "data-key": `about ${course.id}`,
    onclick: () => showDetails(auction, course),
  };
  const held = auction.place.held.includes(course.id);
  return h(
    "li.course",
    h(
      ".about",
      h("h3", h("button.link", details, courseName(course))),
      h(
        "p.hint",
        timesOf(course),
        course.area && h("span.area", course.meets.length > 0 && " · ", own(course.area)),
      ),
      h("p.row.optional", held ? badge("good", "Your seat") : marks(auction, course, mine)),
      course.barred && !held && h("p.hint.barred", course.barred),
    ),
    demand(course),
    bidButton(auction, course),
  );
}

function marks({ draft }, course, mine) {
  const points = singleBidOn(draft.bids, course.id)?.points ?? null;
  const rivals = course.barred ? [] : clashesOf(course, mine);
  return [
    mine.includes(course) &&
      badge("info", points === null ? "In my bids" : `My bid: ${figure(points)}`),
    course.status === "must_offer" && badge("plain", "Sure to run"),
    rivals.length > 0 && badge("warning", `Clashes with ${listed(rivals.map(isolated))}`),
  ];
}

function demand(course) {
  const last = lastFigures(course);
  if (!last) return h(".demand", h("p.muted", counted(course.seats, "seat")));
  const seats = last.seats || course.seats;
  const price = last.runs ? ["Seat price ", h("strong", figure(last.price ?? 0))] : "Did not run";
  return h(
    ".demand",
    h("p", `${counted(last.demand, "bidder")}, ${counted(seats, "seat")}`),
    meter(last.demand / seats, !last.runs ? "plain" : last.demand > seats ? "warning" : "info"),
    h("p.muted", price, ` ${last.when}`),
  );
}
