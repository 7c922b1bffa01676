// The catalogue: each course's status and seats, edited in place.

import { STATUSES } from "../auction/words.js";
import { h, own } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { badge, empty } from "../shared/parts.js";
import { counted } from "../shared/phrases.js";
import { uploadDialog } from "../uploads/uploader.js";
import { button, cardHead, courseName } from "../widgets/blocks.js";
import { numberInput, select } from "../widgets/inputs.js";
import { paged } from "../widgets/paging.js";
import { editCourse } from "./course_form.js";
import { markAll } from "./marking.js";

const ABOUT =
  "A must-offer course runs even if empty. The bids decide which negotiable courses run.";

export function courses(auction) {
  const { draft } = auction;
  const byStatus = Object.entries(STATUSES).map(([status, label]) => [
    label,
    (course) => course.status === status,
  ]);
  const list = paged("courses", {
    words: (course) => [course.id, course.title, course.area, course.instructor],
    filters: { "All courses": () => true, ...Object.fromEntries(byStatus) },
    tool:
      !auction.isOver &&
      button("Mark all found", () => markAll(auction, list.matching()), { look: ".quiet" }),
    draw: (page) => [
      h(
        ".columns.catalogue",
        { "aria-hidden": true },
        h("span", "Course"),
        h("span", "Status"),
        h("span.number", "Seats"),
      ),
      h(
        "ul.lines",
        page.map((course) => line(auction, course)),
      ),
    ],
  });
  const none = empty(
    "list",
    "No courses yet",
    "Upload your spreadsheet, or add courses one by one.",
  );
  draft.watch(() => {
    list.show(draft.setup.courses);
    none.hidden = draft.setup.courses.length > 0;
  });
  const actions = !auction.isOver && [
    button([icon("upload"), "Upload"], () => uploadDialog(auction), {
      look: ".small",
      key: "upload",
    }),
    button([icon("plus"), "Add a course"], () => editCourse(auction), {
      look: ".small",
      key: "add",
    }),
  ];
  return h("section.card.flush", cardHead("Courses", ABOUT, actions), none, list.element);
}

function line(auction, course) {
  const cancelled = auction.summary.cancelled_courses.includes(course.id);
  const control = (what) => ({
    "aria-label": `${what} of ${course.id}`,
    "data-key": `${what} ${course.id}`,
    disabled: cancelled || auction.isOver,
  });
  const edit = (field) => (value) => {
    course[field] = value;
    auction.draft.edited();
  };
  const name = `Edit ${course.id}`;
  return h(
    "li.catalogue",
    h(
      ".lead",
      h("p", courseName(course), cancelled && [" ", badge("bad", "Cancelled")]),
      h("p.hint", details(course)),
    ),
    select(Object.entries(STATUSES), course.status, edit("status"), control("Status")),
    numberInput(course.seats, edit("seats"), control("Seats")),
    !auction.isOver &&
      button("Edit", () => editCourse(auction, course.id), { look: ".quiet.small", name }),
  );
}

function details({ area, instructor, min_enrolment, extra_sections }) {
  const parts = [
    area && own(area),
    instructor && own(instructor),
    min_enrolment > 0 && `needs ${counted(min_enrolment, "student")}`,
    extra_sections.length > 0 && counted(extra_sections.length, "extra section"),
  ];
  return parts.filter(Boolean).map((part, index) => [index > 0 && " · ", part]);
}
