// The search box and the filters above the catalogue.

import { h, isolated, newId } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { field } from "../shared/parts.js";
import { DAYS } from "./meetings.js";
import { KINDS, ORDERS } from "./search.js";

export const UNFILTERED = { query: "", kind: "All courses", area: "", day: "", order: "Code" };

export function searchBox(attributes) {
  const fixed = {
    type: "search",
    autocomplete: "off",
    dir: "auto",
    placeholder: "Code, title or teacher",
  };
  return h("input", { ...fixed, ...attributes });
}

/** Writes the student's choices into `chosen`. */
export function filters(courses, chosen, onChange) {
  const control = (name) => ({
    name,
    value: chosen[name],
    oninput: ({ target }) => {
      chosen[name] = target.value;
      onChange();
    },
  });
  const select = (label, name, options) =>
    field(
      label,
      h(
        "select",
        control(name),
        options.map(([value, text]) => h("option", { value }, text)),
      ),
    );
  const named = (choices) => Object.keys(choices).map((name) => [name, name]);
  const areas = [...new Set(courses.map(({ area }) => area).filter(Boolean))].sort();
  const inUse = ["kind", "area", "day", "order"].some((name) => chosen[name] !== UNFILTERED[name]);
  const more = h(
    ".filters",
    { id: newId(), hidden: !inUse },
    select("Show", "kind", named(KINDS)),
    areas.length > 0 &&
      select("Area", "area", [["", "Any area"], ...areas.map((area) => [area, isolated(area)])]),
    select("Day", "day", [["", "Any day"], ...DAYS.map((day, number) => [number, day])]),
    select("Order", "order", named(ORDERS)),
  );
  const onclick = () => {
    more.hidden = !more.hidden;
    toggle.ariaExpanded = !more.hidden;
  };
  const toggle = h(
    "button.button",
    { type: "button", "aria-expanded": inUse, "aria-controls": more.id, onclick },
    "Filters",
  );
  const box = searchBox({
    ...control("query"),
    "aria-label": "Search courses",
    "data-key": "search",
  });
  return h(".stack.tight", { role: "search" }, h(".search", icon("search"), box, toggle), more);
}
