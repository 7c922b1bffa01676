// The limits on the offering, and the rules between courses.

import { fill, h, isolated } from "../shared/dom.js";
import { field } from "../shared/parts.js";
import { button, card, courseName } from "../widgets/blocks.js";
import { rows, select } from "../widgets/inputs.js";
import { coursePicker } from "../widgets/picker.js";
import { editCourse } from "./course_form.js";
import { areaLimits, sizeLimits, teachingLimits } from "./limits.js";

export function rules(auction) {
  const { draft } = auction;
  const place = h(".halves");
  draft.watch(() => {
    const { limits, antirequisites } = draft.setup;
    const lists = (...about) => courseLists(auction, ...about);
    fill(
      place,
      h(".stack", sizeLimits(auction), areaLimits(auction), teachingLimits(auction)),
      h(
        ".stack",
        lists("Not together", "At most one course of each list runs.", limits.not_together),
        lists("Together", "The courses of each list all run, or none does.", limits.together),
        lists(
          "Antirequisites",
          "A student takes at most one course of each list, earlier years included.",
          antirequisites,
          true,
        ),
        sections(auction),
      ),
    );
  });
  return place;
}

function courseLists({ draft, isOver }, title, about, lists, any = false) {
  const onEdit = () => draft.edited();
  const editor = rows(lists, {
    noun: `${title.toLowerCase()} list`,
    add: ["Add a list", h("span.unseen", `: ${title}`)],
    blank: () => [],
    draw: (list, index) =>
      coursePicker(`${title}, list ${index + 1}`, list, draft.setup.courses, {
        any,
        onEdit,
        unseen: true,
      }),
    onEdit,
  });
  return card(title, about, h("fieldset", { disabled: isOver, "aria-label": title }, editor));
}

function sections(auction) {
  const { courses } = auction.draft.setup;
  const draw = (course) =>
    h(
      "li.row.spread",
      h(
        "",
        courseName(course),
        h(
          "p.hint",
          `${course.seats} seats, then ${course.extra_sections.map(({ seats }) => seats).join(", then ")} more`,
        ),
      ),
      !auction.isOver &&
        button("Edit", () => editCourse(auction, course.id), {
          look: ".quiet.small",
          name: `Edit sections of ${course.id}`,
        }),
    );
  let chosen = courses[0]?.id;
  const options = courses.map(({ id, title }) => [id, `${isolated(id)} ${isolated(title)}`]);
  return card(
    "Extra sections",
    "A further section opens when a course overflows and the limits allow it. Students bid on the course as usual.",
    h(
      "ul.bare.stack.tight.vanishes",
      courses.filter((course) => course.extra_sections.length).map(draw),
    ),
    chosen &&
      !auction.isOver &&
      h(
        ".removable",
        field(
          "Course to give a section",
          select(options, chosen, (id) => (chosen = id)),
        ),
        button("Open", () => editCourse(auction, chosen), { name: "Open the course" }),
      ),
  );
}
