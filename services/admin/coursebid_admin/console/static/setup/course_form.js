// All that can be said of one course, in a dialog.

import { STATUSES } from "../auction/words.js";
import { ApiError } from "../shared/api.js";
import { h, isolated } from "../shared/dom.js";
import { dialog } from "../shared/overlays.js";
import { field } from "../shared/parts.js";
import { button, form } from "../widgets/blocks.js";
import { numberInput, select, suggesting, textInput } from "../widgets/inputs.js";
import { areasOf, instructorsOf } from "./catalogue.js";
import { meetingRows, prerequisiteRows, sectionRows, usesRows } from "./course_lists.js";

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

const group = (legend, content) => h("fieldset.group", h("legend", legend), content);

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
      "Minimum enrolment",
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
