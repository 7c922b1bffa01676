// The limits on the offering, and the rules between courses.

import { fill, h, isolated, own } from "../shared/dom.js";
import { field } from "../shared/parts.js";
import { counted, figure } from "../shared/phrases.js";
import { button, card, cardHead, courseName } from "../widgets/blocks.js";
import { numberInput, rows, select } from "../widgets/inputs.js";
import { pagedOnce } from "../widgets/paging.js";
import { coursePicker } from "../widgets/picker.js";
import { areasOf, entry, instructorsOf, resourcesOf, withEntry } from "./catalogue.js";
import { editCourse } from "./course_form.js";

export function rules(auction) {
  const { draft } = auction;
  const place = h(".halves");
  draft.watch(() => {
    const { limits, antirequisites } = draft.setup;
    const lists = (...about) => courseLists(auction, ...about);
    fill(
      place,
      h(".stack", size(auction), areas(auction), teachingLoad(auction)),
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

function limitInput({ draft, isOver }, name, value, set, placeholder = "No limit") {
  const onEdit = (read) => {
    set(read);
    draft.edited();
  };
  return numberInput(value, onEdit, {
    "aria-label": name,
    placeholder,
    disabled: isOver,
    "data-key": name,
  });
}

const line = (name, about, ...inputs) =>
  h("li.limit", h(".lead", h("p", own(name)), h("p.hint", about)), inputs);

function limitCard(title, about, noun, names, draw, whenNone) {
  const list = pagedOnce(noun, names, {
    words: (name) => [name],
    draw: (page) => h("ul.lines", page.map(draw)),
    length: 10,
  });
  return h("section.card.flush", cardHead(title, names.length ? about : whenNone), list);
}

function size(auction) {
  const { setup } = auction.draft;
  const { limits } = setup;
  const need = (amount) => {
    const total = (...statuses) =>
      figure(
        setup.courses
          .filter((c) => statuses.includes(c.status))
          .reduce((sum, c) => sum + (Number(amount(c)) || 0), 0),
      );
    return `Must-offer: ${total("must_offer")}. With all negotiable: ${total("must_offer", "negotiable")}.`;
  };
  const resource = (name) => {
    const set = (most) => (limits.resources = withEntry(limits.resources, name, most));
    return line(
      name,
      need((course) => entry(course.uses, name)),
      limitInput(auction, `Limit on ${name}`, entry(limits.resources, name), set),
    );
  };
  const most = limitInput(
    auction,
    "Most courses that run",
    limits.max_offered,
    (count) => (limits.max_offered = count),
  );
  return h(
    "section.card.flush",
    cardHead(
      "Size and budget",
      "The most that the offering may use. To limit a new resource, first enter what a course uses of it.",
    ),
    h(
      "ul.lines",
      line(
        "Courses that run",
        need(() => 1),
        most,
      ),
      resourcesOf(setup).map(resource),
    ),
  );
}

function areas(auction) {
  const { setup } = auction.draft;
  const { limits } = setup;
  const draw = (name) => {
    const bounds = { at_least: 0, at_most: null, ...entry(limits.areas, name) };
    const set = (change) => {
      Object.assign(bounds, change);
      limits.areas = withEntry(
        limits.areas,
        name,
        bounds.at_least || bounds.at_most !== null ? { ...bounds } : null,
      );
    };
    return line(
      name,
      counted(setup.courses.filter(({ area }) => area === name).length, "course"),
      limitInput(
        auction,
        `At least, in ${name}`,
        bounds.at_least || null,
        (count) => set({ at_least: count ?? 0 }),
        "0",
      ),
      h("span.hint", "to"),
      limitInput(
        auction,
        `At most, in ${name}`,
        bounds.at_most,
        (count) => set({ at_most: count }),
        "Any",
      ),
    );
  };
  return limitCard(
    "Areas",
    "The fewest and the most courses to run in each area.",
    "areas",
    areasOf(setup),
    draw,
    "Give courses an area, and you can say here how many of each must or may run.",
  );
}

function teachingLoad(auction) {
  const { setup } = auction.draft;
  const { limits } = setup;
  const draw = (name) => {
    const set = (most) => (limits.teaching_load = withEntry(limits.teaching_load, name, most));
    const input = limitInput(
      auction,
      `Teaching load of ${name}`,
      entry(limits.teaching_load, name),
      set,
    );
    return line(
      name,
      counted(setup.courses.filter(({ instructor }) => instructor === name).length, "course"),
      input,
    );
  };
  return limitCard(
    "Teaching load",
    "The most that each instructor teaches. A course counts as 1 unless you say otherwise.",
    "instructors",
    instructorsOf(setup),
    draw,
    "Give courses an instructor, and you can limit here how much each one teaches.",
  );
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
