// The parts that pages are made of. A tone is "info", "good", "warning", "bad" or "plain".

import { h, newId } from "./dom.js";
import { icon } from "./icons.js";

export const badge = (tone, ...content) => h(`span.badge.${tone}`, content);

export function notice(tone, ...content) {
  const role = tone === "bad" ? "alert" : null;
  return h(
    `.notice.${tone}`,
    { role },
    icon(tone === "plain" ? "info" : tone),
    h(".stack.tight", content),
  );
}

/** An ApiError with each of its faults. */
export function problem({ message, errors = [] }) {
  if (!errors.length) return notice("bad", h("p", message));
  const faults = errors.map(({ place, cause }) =>
    h("li", place && h("strong", `${place}: `), cause),
  );
  return notice("bad", h("ul.bare", faults));
}

export function empty(iconName, title, text, ...actions) {
  const tone = iconName === "bad" ? "bad" : "info";
  const row = actions.some(Boolean) && h(".row", actions);
  return h(`.empty.${tone}`, icon(iconName), h("h2", title), h("p", text), row);
}

export function failure(error, retry) {
  const again = h("button.button", { type: "button", onclick: retry }, "Try again");
  return h(
    ".card",
    { role: "alert" },
    empty("bad", "This could not be loaded", error.message, again),
  );
}

export const loading = () => h("p.loading", "Loading…");

/** A bar filled to `share`, from 0 to 1. It is decoration: give the figures beside it. */
export function meter(share, tone = "info") {
  const style = { "--share": Math.min(1, Math.max(0, share || 0)) };
  return h(`span.meter.${tone}`, { "aria-hidden": true }, h("span", { style }));
}

/** Figures from `[label, value]` pairs. */
export function stats(...pairs) {
  return h(
    "dl.stats",
    pairs.filter(Boolean).map(([label, value]) => h("", h("dt", label), h("dd", value))),
  );
}

export function field(label, control, hint) {
  control.id ||= newId();
  const help = hint && h("p.hint", { id: newId() }, hint);
  if (help) control.setAttribute("aria-describedby", help.id);
  return h(".field", h("label", { for: control.id }, label), control, help);
}

export function checkbox(label, attributes) {
  return h("label.check", h("input", { type: "checkbox", ...attributes }), h("span", label));
}

/** Columns are `{title, cell(row), number}`. It scrolls sideways by itself, also by keyboard. */
export function table(label, columns, rows) {
  const kind = (column) => (column.number ? "number" : null);
  const head = columns.map((column) =>
    h("th", { scope: "col", class: kind(column) }, column.title),
  );
  const line = (row) =>
    h(
      "tr",
      columns.map((column) => h("td", { class: kind(column) }, column.cell(row))),
    );
  return h(
    ".scrolls",
    { role: "group", "aria-label": label, tabindex: 0 },
    h("table", h("thead", h("tr", head)), h("tbody", rows.map(line))),
  );
}

/** Links from `[href, label]` pairs. */
export function tabs(label, links, current) {
  const link = ([href, text]) =>
    h("a", { href, "aria-current": href === current ? "page" : null, "data-key": href }, text);
  return h("nav.tabs", { "aria-label": label }, links.map(link));
}
