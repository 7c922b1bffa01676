// The courses that the student has, or would have if the auction ended now.

import { coursesIn } from "../bids/edits.js";
import { timesOf } from "../courses/meetings.js";
import { courseName } from "../courses/names.js";
import { timetable } from "../courses/timetable.js";
import { h } from "../shared/dom.js";
import { stats } from "../shared/parts.js";
import { figure } from "../shared/phrases.js";

export function seats(auction, standing) {
  const paid = standing.final || auction.place.rounds === "binding";
  const won = auction.place.rounds === "binding" ? [] : standing.bids.filter((bid) => bid.won);
  const ids = paid ? standing.held : coursesIn(won);
  const cost = won.reduce((sum, bid) => sum + bid.price, 0);
  const line = (course) => h("li", h("p", h("strong", courseName(course))), h("p.hint", timesOf(course)));
  return h(
    "section.card.stack.seats",
    h("h2", standing.final ? "Your courses" : paid ? "Your courses so far" : "If it ended now"),
    stats(
      ["Courses", figure(ids.length)],
      won.length > 0 && [paid ? "You paid" : "You would pay", figure(cost)],
      ["Points left", figure(auction.place.points - (paid ? 0 : cost))],
    ),
    ids.length > 0 && [h("ul.bare.listing", ids.map(auction.course).map(line)), timetable(auction, paid ? [] : won, standing.held)],
    paid && h("p.small", h("a", { href: auction.link("points") }, "Statement of points")),
  );
}
