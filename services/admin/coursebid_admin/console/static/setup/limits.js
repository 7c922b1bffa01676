// Limits that are numbers. Each name in the catalogue gets a line, and an empty one does not bind.

import { h, own } from "../shared/dom.js";
import { counted, figure } from "../shared/phrases.js";
import { cardHead } from "../widgets/blocks.js";
import { numberInput } from "../widgets/inputs.js";
import { pagedOnce } from "../widgets/paging.js";
import { areasOf, entry, instructorsOf, resourcesOf, withEntry } from "./catalogue.js";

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

export function sizeLimits(auction) {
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

export function areaLimits(auction) {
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

export function teachingLimits(auction) {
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
