// A what-if question in words, with its answer.

import { h, isolated, own } from "../shared/dom.js";
import { badge, notice, stats } from "../shared/parts.js";
import { counted, figure, listed } from "../shared/phrases.js";
import { dateTime } from "../shared/time.js";
import { cardHead, courseName } from "../widgets/blocks.js";
import { pagedOnce } from "../widgets/paging.js";

const signed = (number) => (number > 0 ? "+" : number < 0 ? "−" : "") + figure(Math.abs(number));

export function answerCard({ question, answer, failure, round, asked_by, asked_at }, courses) {
  const about = [`On round ${round}. Asked by `, own(asked_by), `, ${dateTime(asked_at)}.`];
  const pending = !answer && !failure && badge("info", "Working on it");
  return h(
    "section.card.flush",
    cardHead(inWords(question), about, pending),
    failure && h(".card-body", notice("warning", h("p", failure))),
    answer?.change && h(".card-body.stack", difference(answer.change, courses)),
    answer && question.each_not_running && options(answer.options),
  );
}

function inWords({ more, limits, force_in, force_out, more_seats, each_not_running }) {
  const names = (ids) => listed(ids.map(isolated));
  const { max_offered, ...otherLimits } = limits;
  const parts = [
    ...Object.entries(more).map(
      ([name, amount]) => `there were ${figure(amount)} more of ${isolated(name)}`,
    ),
    max_offered !== null && `up to ${counted(max_offered, "course")} ran`,
    Object.values(otherLimits).some((changed) => changed && Object.keys(changed).length) &&
      "limits were changed",
    force_in.length && `${names(force_in)} had to run`,
    force_out.length && `${names(force_out)} could not run`,
    ...Object.entries(more_seats).map(
      ([id, seats]) => `${isolated(id)} had ${counted(seats, "more seat")}`,
    ),
    each_not_running && "a course that does not run were put in",
  ];
  return `What if ${listed(parts.filter(Boolean)) || "nothing changed"}?`;
}

function difference(
  { summary, obstacle, added, dropped, points, students_served, seats_filled },
  courses,
) {
  if (obstacle) return notice("warning", h("p.prose", obstacle));
  const moved = (tone, label) => (id) =>
    h(
      "li",
      badge(tone, label),
      " ",
      courseName(courses.find((course) => course.id === id) ?? { id }),
    );
  return [
    stats(
      ["Points", signed(points)],
      ["Students served", signed(students_served)],
      ["Seats filled", signed(seats_filled)],
    ),
    h(
      "ul.bare.stack.tight.vanishes",
      added.map(moved("good", "In")),
      dropped.map(moved("bad", "Out")),
    ),
    h("p.hint", summary),
  ];
}

function options(all) {
  if (!all.length) return h("p.card-body.hint", "Every negotiable course runs already.");
  const line = ({ course, title, difference: { summary, obstacle, points } }) =>
    h(
      "li.entry",
      h(".lead", h("p", courseName({ id: course, title })), h("p.hint", summary)),
      obstacle ? badge("warning", "Not possible") : h("strong.number", `${signed(points)} points`),
    );
  return pagedOnce("courses", all, {
    words: ({ course, title }) => [course, title],
    draw: (page) => h("ul.lines", page.map(line)),
    length: 10,
  });
}
