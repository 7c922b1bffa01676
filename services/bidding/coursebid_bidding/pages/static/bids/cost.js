// The most that a list of bids can cost, whichever of them win.

import { clash } from "../courses/meetings.js";
import { eitherOr, inGroups } from "./edits.js";

const MOST_STEPS = 5000;

/** Never too low. It may be too high, since antirequisites and the offering are not known here. */
export function mostToPay(bids, { available, room, course }) {
  const dearestFirst = bids
    .filter((bid) => bid.points > 0)
    .sort((one, other) => other.points - one.points);
  const fits = (one, other) =>
    !eitherOr(one, other) &&
    one.courses.every((a) => other.courses.every((b) => a !== b && !clash(course(a), course(b))));
  let steps = 0;
  let most = 0;

  function extend(candidates, paid, seats) {
    most = Math.max(most, paid);
    for (const [place, bid] of candidates.entries()) {
      if (most === available || paid + bid.points * seats <= most) return;
      if (paid + bid.points > available || bid.courses.length > seats) continue;
      if ((steps += candidates.length - place) > MOST_STEPS) return;
      const rest = candidates.slice(place + 1).filter((other) => fits(bid, other));
      extend(rest, paid + bid.points, seats - bid.courses.length);
    }
  }

  extend(dearestFirst, 0, room);
  return steps > MOST_STEPS ? Math.min(available, dearestOfEachGroup(dearestFirst, room)) : most;
}

function dearestOfEachGroup(dearestFirst, room) {
  const leaders = inGroups(dearestFirst).slice(0, room);
  return leaders.reduce((sum, [first]) => sum + dearestFirst[first].points, 0);
}
