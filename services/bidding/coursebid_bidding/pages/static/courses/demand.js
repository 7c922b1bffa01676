// What a course drew when it was last bid on: in this auction, or else in an earlier one.

import { counted } from "../shared/phrases.js";

export function lastFigures({ by_round = [], by_year = [] }) {
  if (by_round.length) return { ...by_round.at(-1), when: `in round ${by_round.at(-1).round}` };
  return by_year.length ? { ...by_year[0], when: "last time" } : null;
}

/** A sentence, or nothing where there is no history. */
export function lastPrice(course) {
  const last = lastFigures(course);
  if (!last) return "";
  if (!last.runs) return `The course did not run ${last.when}.`;
  if (!last.price) return `A seat took no points ${last.when}.`;
  return `A seat took ${counted(last.price, "point")} ${last.when}.`;
}
