// The week that a list of bids and held seats would make.

import { coursesIn, eitherOr } from "../bids/edits.js";
import { h, isolated, own } from "../shared/dom.js";
import { listed } from "../shared/phrases.js";
import { DAYS, overlap, shortDay } from "./meetings.js";

const KEY = { info: "Bid on", good: "Your seat", bad: "Clash: only one can be won" };

export function timetable(auction, bids, held) {
  const courses = [...new Set([...held, ...coursesIn(bids)])].map(auction.course);
  const slots = courses.flatMap((course) =>
    course.meetings.map((meeting) => ({ ...meeting, course })),
  );
  const untimed = courses.filter(({ meetings }) => !meetings.length).map(({ id }) => isolated(id));
  const note = untimed.length > 0 && h("p.hint", `No times are given for ${listed(untimed)}.`);
  if (!slots.length)
    return note || h("p.placeholder", "The courses you bid on appear here, with any clash.");
  for (const slot of slots) {
    slot.rivals = slots.filter(
      (other) => overlap(slot, other) && compete(bids, slot.course.id, other.course.id),
    );
    slot.tone = slot.rivals.length ? "bad" : held.includes(slot.course.id) ? "good" : "info";
  }
  const tones = Object.keys(KEY).filter((tone) => slots.some((slot) => slot.tone === tone));
  const key =
    tones.length > 1 &&
    h(
      "ul.bare.row.key",
      tones.map((tone) => h(`li.${tone}`, KEY[tone])),
    );
  return h(".stack.tight", grid(slots), key, note);
}

/** Courses that stand only in rival bids of one either/or group were never meant to go together. */
function compete(bids, one, other) {
  const holding = (id) => bids.filter(({ courses }) => courses.includes(id));
  const alternatives = holding(one).every((a) =>
    holding(other).every((b) => a !== b && eitherOr(a, b)),
  );
  return one !== other && !(alternatives && holding(one).length && holding(other).length);
}

function grid(slots) {
  const first = Math.min(9, ...slots.map(({ start }) => Math.floor(start / 60)));
  const last = Math.max(first + 6, ...slots.map(({ end }) => Math.ceil(end / 60)));
  const days = [...DAYS.keys()].filter((day) => day < 5 || slots.some((slot) => slot.day === day));
  const hours = Array.from({ length: last - first }, (_, hour) =>
    h("span", String(first + hour).padStart(2, "0")),
  );
  const column = (day) => {
    const blocks = inLanes(slots.filter((slot) => slot.day === day)).map((slot) =>
      block(slot, first),
    );
    return h(
      ".day",
      h("p", { "aria-hidden": true }, shortDay(day)),
      h("ul.bare", { "aria-label": DAYS[day] }, blocks),
    );
  };
  const style = { "--hours": last - first };
  return h(".timetable", { style }, h(".hours", { "aria-hidden": true }, hours), days.map(column));
}

/** Meetings that overlap, directly or through others, share the width of their day. */
function inLanes(slots) {
  let ends = [];
  return slots
    .sort((one, other) => one.start - other.start)
    .map((slot) => {
      if (ends.every((end) => end <= slot.start)) ends = [];
      const free = ends.findIndex((end) => end <= slot.start);
      const lane = free < 0 ? ends.length : free;
      ends[lane] = slot.end;
      return { ...slot, lane, lanes: ends };
    });
}

function block({ course, start, end, times, tone, rivals, lane, lanes }, firstHour) {
  const style = {
    "--from": start / 60 - firstHour,
    "--long": (end - start) / 60,
    "--lane": lane,
    "--lanes": lanes.length,
  };
  const clash =
    rivals.length > 0 &&
    `, clashes with ${listed(rivals.map((rival) => isolated(rival.course.id)))}`;
  return h(
    `li.${tone}`,
    { style, title: `${isolated(course.title || course.id)}, ${times}` },
    h("strong", own(course.id)),
    course.title && h("span.title", { "aria-hidden": true }, own(course.title)),
    h("span.starts", { "aria-hidden": true }, times.slice(0, 5)),
    h("span.unseen", ` ${times}`, clash),
  );
}
