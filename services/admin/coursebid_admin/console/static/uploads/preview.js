// What the server made of some files.

import { STATUSES } from "../auction/words.js";
import { h, isolated, own } from "../shared/dom.js";
import { notice, table } from "../shared/parts.js";
import { capitalised, counted, figure, listed } from "../shared/phrases.js";
import { courseName } from "../widgets/blocks.js";
import { pagedOnce } from "../widgets/paging.js";
import { filledIn } from "./for_everyone.js";

const MOST_LINES = 8;

/** `ending` goes between the verdict and the rows, where it is seen without scrolling. */
export function previewOf(preview, ending) {
  const { acceptable, problems, warnings, changes, courses, first_students } = preview;
  return [
    acceptable ? found(preview) : faults(problems),
    warnings.length > 0 && notice("warning", h("strong", "Worth a look"), lines(warnings)),
    changes.length > 0 && notice("info", h("strong", "What will change"), lines(changes)),
    ending,
    courses.length > 0 &&
      h(".stack.tight", h("h3", "The courses, as read"), h(".framed", courseTable(courses))),
    first_students.length > 0 &&
      h(
        ".stack.tight",
        h("h3", "The first students, as read"),
        h(".framed", studentTable(first_students, filledIn(preview))),
      ),
  ];
}

function found({ courses, students, sources }) {
  const contents = [
    courses.length > 0 && counted(courses.length, "course"),
    students !== null && counted(students, "student"),
  ].filter(Boolean);
  const source = ({ place, table: name, rows }) =>
    h("li", own(place), h("span.muted", ` ${counted(rows, "row")} of ${name}`));
  const element = notice(
    "good",
    h("strong", "No problems.", contents.length > 0 && ` Found ${listed(contents)}.`),
    h("ul.bare.small.sources", sources.map(source)),
  );
  element.role = "status";
  return element;
}

function faults(problems) {
  const fault = ({ place, cause }) =>
    h("li.fault", h("strong", own(place)), h("p.prose", capitalised(cause)));
  const list = pagedOnce("problems", problems, {
    words: ({ place, cause }) => [place, cause],
    draw: (page) => h("ul.lines", page.map(fault)),
  });
  const advice = "Nothing was stored. Mend the files and choose them again.";
  return [
    notice("bad", h("p", h("strong", `${counted(problems.length, "problem")}. `), advice)),
    h(".framed", list),
  ];
}

function lines(texts) {
  if (texts.length === 1) return h("p", texts);
  const list = (some) =>
    h(
      "ul",
      some.map((text) => h("li", text)),
    );
  const rest = texts.slice(MOST_LINES);
  return [
    list(texts.slice(0, MOST_LINES)),
    rest.length > 0 && h("details", h("summary", `${figure(rest.length)} more`), list(rest)),
  ];
}

function courseTable(courses) {
  const choice = (names) =>
    names.length > 1 ? `(${names.map(isolated).join(" or ")})` : isolated(names[0]);
  const use = ([name, used]) => h("p.nowrap", own(name), ` ${figure(used)}`);
  const columns = withContent(courses, [
    { title: "Course", cell: courseName },
    { title: "Status", cell: ({ status }) => h("span.nowrap", STATUSES[status]) },
    { title: "Seats", number: true, cell: ({ seats }) => figure(seats) },
    {
      title: "Minimum",
      number: true,
      cell: (c) => (c.min_enrolment ? figure(c.min_enrolment) : ""),
    },
    { title: "Meets", cell: ({ meets }) => meets.map((meeting) => h("p.nowrap", meeting)) },
    { title: "Prerequisites", cell: (c) => c.prerequisites.map(choice).join(" and ") },
    { title: "Uses", cell: ({ uses }) => Object.entries(uses).map(use) },
  ]);
  return pagedOnce("courses", courses, {
    words: ({ id, title }) => [id, title],
    draw: (page) => table("Courses", columns, page),
    length: 10,
  });
}

/** What the form fills in is `lacking` here, as it may change before the upload is applied. */
function studentTable(students, lacking) {
  const amount = (name) => (student) => (lacking.includes(name) ? "" : figure(student[name]));
  const columns = withContent(students, [
    { title: "Student", cell: ({ id, name }) => courseName({ id, title: name }) },
    { title: "Email", cell: ({ email }) => email },
    { title: "Points", number: true, cell: amount("points") },
    { title: "Most courses", number: true, cell: amount("max_courses") },
    { title: "Passed", cell: ({ passed }) => passed.map(isolated).join(", ") },
  ]);
  return table("Students", columns, students);
}

const withContent = (rows, columns) =>
  columns.filter(({ cell }) => rows.some((row) => cell(row).length !== 0));
