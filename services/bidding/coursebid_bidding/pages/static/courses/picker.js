// A short searchable list of courses to choose one from.

import { fill, h, isolated } from "../shared/dom.js";
import { badge, field } from "../shared/parts.js";
import { figure, listed } from "../shared/phrases.js";
import { searchBox } from "./filters.js";
import { clashesOf, timesOf } from "./meetings.js";
import { courseName } from "./names.js";
import { matching } from "./search.js";

const MOST_SHOWN = 30;

export const choice = (content, onclick) =>
  h("li", h("button", { type: "button", onclick }, content));

/** Offers the courses that the student may bid on, but for those it would stand `beside`. */
export function coursePicker(auction, { label = "Course", beside = [], onPick }) {
  const open = [...auction.courses.values()].filter(
    ({ id, barred }) => !barred && !beside.includes(id),
  );
  const list = h("ul.bare.choices.optional");
  const status = h("p.hint", { role: "status" });
  const option = (course) => {
    const rivals = clashesOf(course, beside.map(auction.course));
    const clash =
      rivals.length > 0 && badge("warning", `Clashes with ${listed(rivals.map(isolated))}`);
    return choice([courseName(course), " ", h("span.hint", timesOf(course), " ", clash)], () =>
      onPick(course.id),
    );
  };
  const draw = () => {
    const found = matching(open, box.value);
    const more = found.length - MOST_SHOWN;
    fill(list, found.slice(0, MOST_SHOWN).map(option));
    fill(
      status,
      !found.length && "No course that is open to you matches.",
      more > 0 && `Search to see the other ${figure(more)}.`,
    );
  };
  const box = searchBox({ oninput: draw, autofocus: true });
  draw();
  return h(".stack.tight", field(label, box), list, status);
}
