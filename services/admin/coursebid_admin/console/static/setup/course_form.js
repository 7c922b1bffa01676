// All that can be said of one course, in a dialog.

import { STATUSES } from "../auction/words.js";
import { ApiError } from "../shared/api.js";
import { h, isolated, newId } from "../shared/dom.js";
import { dialog } from "../shared/overlays.js";
import { field } from "../shared/parts.js";
import { button, form } from "../widgets/blocks.js";
import { numberInput, rows, select, textInput } from "../widgets/inputs.js";
import { coursePicker } from "../widgets/picker.js";
import { areasOf, entry, instructorsOf, resourcesOf, withEntry } from "./catalogue.js";

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const BLANK = {
  id: "",
  title: "",
  status: "negotiable",
  seats: null,
  min_enrolment: 0,
  uses: {},
  prerequisites: [],
  meets: [],
  area: null,
  instructor: null,
  load: 1,
  extra_sections: [],
};

/** Without `id`, adds a course. The outcome goes to the draft, to be saved with it. */
export function editCourse({ draft, summary }, id) {
  const course = structuredClone(draft.setup.courses.find((each) => each.id === id) ?? BLANK);
  const meetings = course.meets.map((text) => text.split(/[ -]/));
  const uses = Object.entries(course.uses);
  const fields = () => [
    h(".fields", basics(course, id), teaching(course, draft.setup)),
    group("Meeting times", meetingRows(meetings)),
    group("Prerequisites", prerequisiteRows(course, draft.setup)),
    group("What it uses if it runs", usesRows(uses, draft.setup)),
    group("Extra sections, which open when the seats overflow", sectionRows(course, draft.setup)),
  ];
  const keep = (close) => () => {
    requireDistinct(id ? [] : [...draft.setup.courses.map((each) => each.id), course.id], "course");
    requireDistinct(
      uses.map(([name]) => name),
      "resource",
    );
    course.meets = meetings.map(
      ([day, start, end]) => `${day} ${start}-${end === "00:00" ? "24:00" : end}`,
    );
    course.uses = Object.fromEntries(uses);
    course.prerequisites = course.prerequisites.filter((choice) => choice.length);
    close();
    draft.change(({ courses }) => courses.splice(...place(courses, id), course));
  };
  const remove = (close) => () => {
    close();
    draft.change(({ courses }) => courses.splice(...place(courses, id)));
  };
  const content = (close) => {
    const beside =
      id &&
      summary.stage === "draft" &&
      button("Remove the course", remove(close), { look: ".danger" });
    return form(fields(), "Done", keep(close), { beside });
  };
  return dialog(id ? `Edit ${isolated(id)}` : "Add a course", content, { wide: true });
}

/** Where to splice: over the course, or else at the top, where a new one is seen. */
function place(courses, id) {
  const index = courses.findIndex((each) => each.id === id);
  return index < 0 ? [0, 0] : [index, 1];
}

function requireDistinct(names, noun) {
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice)
    throw new ApiError(422, { detail: `There is already a ${noun} "${isolated(twice)}".` });
}

const group = (legend, content) => h("fieldset", h("legend", legend), content);

function basics(course, id) {
  return [
    !id &&
      field(
        "Code",
        textInput(course.id, (text) => (course.id = text), { required: true }),
      ),
    field(
      "Title",
      textInput(course.title, (text) => (course.title = text)),
    ),
    field(
      "Status",
      select(Object.entries(STATUSES), course.status, (status) => (course.status = status)),
    ),
    field(
      "Seats",
      numberInput(course.seats, (seats) => (course.seats = seats), { required: true }),
    ),
    field(
      "Fewest students to run",
      numberInput(course.min_enrolment, (count) => (course.min_enrolment = count ?? 0)),
    ),
  ];
}

function teaching(course, setup) {
  return [
    suggesting("Area", course.area, areasOf(setup), (text) => (course.area = text || null)),
    suggesting(
      "Instructor",
      course.instructor,
      instructorsOf(setup),
      (text) => (course.instructor = text || null),
    ),
    field(
      "Teaching load",
      numberInput(course.load, (load) => (course.load = load), { required: true }),
    ),
  ];
}

function suggesting(label, value, names, onEdit, attributes) {
  const list = h(
    "datalist",
    { id: newId() },
    names.map((name) => h("option", { value: name })),
  );
  const element = field(label, textInput(value, onEdit, { list: list.id, ...attributes }));
  element.append(list);
  return element;
}

function meetingRows(meetings) {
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
        ".fields.narrow",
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

function prerequisiteRows(course, { courses }) {
  return rows(course.prerequisites, {
    noun: "prerequisite",
    add: "Add a prerequisite",
    blank: () => [],
    draw: (choice, index) =>
      coursePicker(index ? "And one of" : "Has passed one of", choice, courses, { any: true }),
  });
}

function usesRows(uses, setup) {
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

function sectionRows(course, setup) {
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
