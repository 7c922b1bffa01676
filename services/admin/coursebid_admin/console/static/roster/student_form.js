// One student of the roster, in a dialog.

import { merged, same } from "../setup/merging.js";
import { ApiError, put, request } from "../shared/api.js";
import { h, isolated } from "../shared/dom.js";
import { confirm, dialog, toast } from "../shared/overlays.js";
import { field } from "../shared/parts.js";
import { listed } from "../shared/phrases.js";
import { button, form } from "../widgets/blocks.js";
import { numberInput, textInput } from "../widgets/inputs.js";
import { coursePicker } from "../widgets/picker.js";
import { signOutEverywhere } from "./links.js";

const BLANK = { id: "", name: "", email: "", points: null, max_courses: null, passed: [] };

/** Without `original`, adds a student. */
export function editStudent(auction, original) {
  const student = structuredClone(original ?? BLANK);
  let seen = original;

  /** Only this student's entry is replaced, in the roster as it is now. */
  async function store(entry, close) {
    const { data, etag } = await request("GET", `${auction.url}/students`);
    const index = data.students.findIndex(({ id }) => id === student.id);
    const theirs = data.students[index];
    if (!original && theirs) throw refusal(`There is already a student "${isolated(student.id)}".`);
    if (!same(theirs, seen)) {
      seen = theirs;
      throw refusal(
        `Not saved: someone else ${whatChanged(original, theirs)}. Save again to lay your edits over theirs.`,
      );
    }
    const entries = entry ? [theirs ? merged(original, entry, theirs, []) : entry] : [];
    data.students.splice(Math.max(index, 0), theirs ? 1 : 0, ...entries);
    await put(`${auction.url}/students`, data, { etag }).catch(withFieldsNamed);
    close();
    await auction.refresh();
    toast("Saved.");
  }

  const remove = async (close) => {
    if (
      await confirm(
        "Remove this student?",
        "They will not be able to bid in this auction.",
        "Remove",
        { danger: true },
      )
    )
      await store(null, close);
  };
  return dialog(
    original ? `Edit ${isolated(original.name || original.id)}` : "Add a student",
    (close) => {
      const beside = original && [
        button(
          "End access",
          () => signOutEverywhere({ student: student.id }, student.name || student.id),
          { look: ".danger" },
        ),
        auction.summary.stage === "draft" &&
          button("Remove", () => remove(close), { look: ".danger" }),
      ];
      return form(
        fields(student, !original, auction.setup.courses),
        "Save",
        () => store(student, close),
        { beside },
      );
    },
  );
}

function fields(student, isNew, courses) {
  const text = (name, whenEmpty, attributes) =>
    textInput(student[name], (typed) => (student[name] = typed || whenEmpty), attributes);
  const number = (name) =>
    numberInput(student[name], (read) => (student[name] = read), { required: true });
  return [
    h(
      ".fields",
      isNew && field("Student id", text("id", "", { required: true })),
      field("Name", text("name", "")),
      field("Email", text("email", "")),
      field("Points, if new to the programme", number("points")),
      field("Most courses", number("max_courses")),
      field("Programme", text("programme", null)),
      field("Cohort", text("cohort", null)),
    ),
    coursePicker("Courses passed", student.passed, courses, { any: true }),
  ];
}

const refusal = (detail) => new ApiError(409, { detail });

function whatChanged(original, theirs) {
  if (!theirs) return "removed this student";
  const changed = Object.keys(theirs).filter((name) => !same(theirs[name], original[name]));
  return `set ${listed(changed.map((name) => `${name.replace("_", " ")} to ${isolated(JSON.stringify(theirs[name]))}`))}`;
}

function withFieldsNamed(error) {
  error.errors = error.errors.map(({ path, cause }) => ({
    place: path[2]?.replace("_", " "),
    cause,
  }));
  throw error;
}
