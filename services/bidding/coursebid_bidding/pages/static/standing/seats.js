// The courses that the student has, or would have if the auction ended now.

import { coursesIn } from "../bids/edits.js";
import { timesOf } from "../courses/meetings.js";
import { courseName } from "../courses/names.js";
import { timetable } from "../courses/timetable.js";
import { h } from "../shared/dom.js";
import { notice, stats } from "../shared/parts.js";
import { counted, figure } from "../shared/phrases.js";
import { stillWon } from "./outcome.js";

export async function seats(auction, standing) {
  const settled = standing.final || auction.place.rounds === "binding";
  return h(
    "section.card.stack.seats",
    settled ? await held(auction, standing) : provisional(auction, standing),
  );
}

function provisional(auction, standing) {
  const won = standing.bids.filter(stillWon);
  const cost = won.reduce((sum, bid) => sum + bid.price, 0);
  const ids = coursesIn(won);
  return [
    h("h2", "If it ended now"),
    stats(
      ["Courses", figure(ids.length)],
      ["You would pay", figure(cost)],
      ["Points left", figure(auction.place.points - cost)],
    ),
    ids.length > 0 && [courseList(auction, ids), timetable(auction, won, [])],
  ];
}

/** The ledger knows of every round's payments and of refunds; a standing does not. */
async function held(auction, standing) {
  const { entries } = await auction.getMine("/v1/me/ledger");
  const here = entries.filter(
    (entry) => entry.auction === auction.id && entry.kind !== "allotment",
  );
  const total = (some) => some.reduce((sum, entry) => sum + entry.points, 0);
  const refund = ({ course, points }) =>
    notice(
      "warning",
      h(
        "p",
        courseName(auction.course(course)),
        ` was cancelled. You got ${counted(points, "point")} back.`,
      ),
    );
  const ids = standing.held;
  return [
    h("h2", standing.final ? "Your courses" : "Your courses so far"),
    here.filter(({ kind }) => kind === "refund").map(refund),
    stats(
      ["Courses", figure(ids.length)],
      ["You paid", figure(0 - total(here))],
      ["Points left", figure(total(entries))],
    ),
    ids.length > 0 && [courseList(auction, ids), timetable(auction, [], ids)],
    h("p.small", h("a", { href: auction.link("points") }, "Statement of points")),
  ];
}

function courseList(auction, ids) {
  const line = (course) =>
    h("li", h("p", h("strong", courseName(course))), h("p.hint", timesOf(course)));
  return h("ul.bare.listing", ids.map(auction.course).map(line));
}
