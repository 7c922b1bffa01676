// The parts of a course that are lists, each edited in place.

import { h, isolated } from "../shared/dom.js";
import { field } from "../shared/parts.js";
import { numberInput, rows, select, suggesting, textInput } from "../widgets/inputs.js";
import { coursePicker } from "../widgets/picker.js";
import { entry, instructorsOf, resourcesOf, withEntry } from "./catalogue.js";

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

export function meetingRows(meetings) {
  const time = (meeting, at) =>
    textInput(meeting[at].replace("24:00", "00:00"), (text) => (meeting[at] = text), {
      type: "time",
      required: true,
    });
  return rows(meetings, {
    noun: "meeting",
    add: "Add a meeting",
    blank: () => ["Mon", "", ""],
    draw: (meeting) =>
      h(
        ".fields.times",
        field(
          "Day",
          select(
            DAYS.map((day) => [day, day]),
            meeting[0],
            (day) => (meeting[0] = day),
          ),
        ),
        field("From", time(meeting, 1)),
        field("To", time(meeting, 2)),
      ),
  });
}

export function prerequisiteRows(course, { courses }) {
  return rows(course.prerequisites, {
    noun: "prerequisite",
    add: "Add a prerequisite",
    blank: () => [],
    draw: (choice, index) =>
      coursePicker(index ? "And one of" : "Has passed one of", choice, courses, { any: true }),
  });
}

export function usesRows(uses, setup) {
  return rows(uses, {
    noun: "resource",
    add: "Add a resource",
    blank: () => ["", null],
    draw: (use) =>
      h(
        ".fields.narrow",
        suggesting("Resource", use[0], resourcesOf(setup), (name) => (use[0] = name), {
          required: true,
          placeholder: "budget",
        }),
        field(
          "Amount",
          numberInput(use[1], (amount) => (use[1] = amount), { required: true }),
        ),
      ),
  });
}

export function sectionRows(course, setup) {
  const use = (section) => (name) =>
    field(
      `Uses of ${isolated(name)}`,
      numberInput(
        entry(section.uses, name),
        (amount) => (section.uses = withEntry(section.uses, name, amount)),
      ),
    );
  return rows(course.extra_sections, {
    noun: "section",
    add: "Add a section",
    blank: () => ({ seats: course.seats, uses: {}, instructor: null, load: 1 }),
    draw: (section) =>
      h(
        ".fields.narrow",
        field(
          "Further seats",
          numberInput(section.seats, (seats) => (section.seats = seats), { required: true }),
        ),
        suggesting(
          "Taught by",
          section.instructor,
          instructorsOf(setup),
          (text) => (section.instructor = text || null),
        ),
        field(
          "Load",
          numberInput(section.load, (load) => (section.load = load), { required: true }),
        ),
        resourcesOf(setup).map(use(section)),
      ),
  });
}
