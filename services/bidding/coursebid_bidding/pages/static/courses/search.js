// Finding and ordering courses.

import { lastFigures } from "./demand.js";
import { clashesOf } from "./meetings.js";

const NAMES = new Intl.Collator("en", { numeric: true });
const texts = new WeakMap();

const pressure = (course) => (lastFigures(course)?.demand ?? 0) / Math.max(1, course.seats);
const price = (course) => lastFigures(course)?.price ?? Number.MAX_SAFE_INTEGER;

export const ORDERS = {
  Code: (one, other) => NAMES.compare(one.id, other.id),
  Title: (one, other) => NAMES.compare(one.title, other.title),
  "Most in demand": (one, other) => pressure(other) - pressure(one),
  "Cheapest seat": (one, other) => price(one) - price(other),
};

/** Each is given a course and the courses that the student has bid on or holds. */
export const KINDS = {
  "All courses": () => true,
  "Open to me": (course) => !course.barred,
  "Fits my week": (course, mine) => !course.barred && !clashesOf(course, mine).length,
  "Sure to run": (course) => course.status === "must_offer",
  "In my bids": (course, mine) => mine.includes(course),
};

/** Letter case, accents and the spaces in a code make no difference. */
export function matching(courses, query) {
  const words = folded(query).split(/\s+/);
  return [...courses].filter((course) => words.every((word) => textOf(course).includes(word)));
}

/** The courses that the student may not bid on come last. */
export function search(courses, { query, kind, area, day, order }, mine) {
  return matching(courses, query)
    .filter((course) => KINDS[kind](course, mine))
    .filter((course) => !area || course.area === area)
    .filter((course) => !day || course.meetings.some((meeting) => meeting.day === Number(day)))
    .sort((one, other) => Boolean(one.barred) - Boolean(other.barred) || ORDERS[order](one, other));
}

const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

function textOf(course) {
  const { id, title, area, instructor } = course;
  if (!texts.has(course))
    texts.set(course, folded([id, id.replace(/\s/g, ""), title, area, instructor].join(" ")));
  return texts.get(course);
}
