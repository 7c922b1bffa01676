// A box for a whole number of points.

import { h } from "../shared/dom.js";

export const POINTS_RULE = "Give the points as a whole number, 0 or more.";

const WHOLE = /^(\d{1,12}|\d{1,3}([, ]\d{3}){1,3})$/;
// Arabic and Persian keypads type digits of their own, whose codes end in the digit's value.
const OTHER_DIGITS = /[\u0660-\u0669\u06f0-\u06f9]/g;

/** Null unless the text is plainly a whole number: "1.000" and "1,5" are not guessed at. */
export function pointsIn(text) {
  const plain = text
    .normalize("NFKC")
    .trim()
    .replace(OTHER_DIGITS, (digit) => digit.charCodeAt(0) % 16);
  return WHOLE.test(plain) ? Number(plain.replace(/\D/g, "")) : null;
}

// Not type="number", which the mouse wheel changes unnoticed.
export function pointsInput(attributes) {
  return h("input.points", { inputmode: "numeric", autocomplete: "off", ...attributes });
}

/** For a form's box: its points, or null once the browser has said what is wrong. */
export function requirePoints(input, most = Infinity, tooMany = "") {
  const points = pointsIn(input.value);
  input.setCustomValidity(points === null ? POINTS_RULE : points > most ? tooMany : "");
  input.addEventListener("input", () => input.setCustomValidity(""), { once: true });
  return input.reportValidity() ? points : null;
}
