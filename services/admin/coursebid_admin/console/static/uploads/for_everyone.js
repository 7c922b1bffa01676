// A class list seldom has points or a course limit, so the upload asks for one value for all.

import { h } from "../shared/dom.js";
import { field, notice } from "../shared/parts.js";
import { textInput } from "../widgets/inputs.js";

const LABELS = { points: "Points for each student", max_courses: "Most courses for each student" };

/** `values` goes with the upload, and `ask(preview)` gives a control for each one that was used. */
export function forEveryone() {
  const values = { points: 1000, max_courses: 4 };
  const control = (name) => {
    const set = (text) => input.validity.valid && (values[name] = Number(text));
    const input = textInput(values[name], set, { type: "number", min: 0, required: true });
    return field(LABELS[name], input);
  };
  const ask = (preview) => {
    const lacking = filledIn(preview);
    const text = "Your list of students leaves this open, so everyone gets the same.";
    return lacking.length > 0 && notice("info", h("p", text), h(".fields", lacking.map(control)));
  };
  return { values, ask };
}

export const filledIn = ({ sources }) => sources.flatMap((source) => source.filled_in);
