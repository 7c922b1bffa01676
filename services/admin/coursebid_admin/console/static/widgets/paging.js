// A long list, searched and shown a page at a time so that 10,000 rows stay quick.

import { fill, h } from "../shared/dom.js";
import { figure } from "../shared/phrases.js";
import { select } from "./inputs.js";

const ALWAYS_SHOWN = 10;

const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * `words(item)` lists what is searched, `draw(items)` shows a page, `filters` maps labels to
 * tests, and `tool` stands beside them.
 * Returns `{element, show(items), matching()}`; search and page outlast a change of items.
 */
export function paged(noun, { words, draw, filters, tool, length = 25 }) {
  let items = [];
  let page = 0;
  let filter = filters && Object.keys(filters)[0];
  const label = `Search ${noun}`;
  const search = h("input", {
    type: "search",
    dir: "auto",
    "aria-label": label,
    placeholder: label,
    oninput: () => turn(0),
  });
  const choose = (chosen) => {
    filter = chosen;
    turn(0);
  };
  const options = filters && Object.keys(filters).map((name) => [name, name]);
  const tools = h(
    ".tools",
    search,
    filters && select(options, filter, choose, { "aria-label": `Filter ${noun}` }),
    tool,
  );
  const body = h("");
  const count = h("p.hint", { role: "status" });
  const previous = h(
    "button.button.small",
    { type: "button", onclick: () => turn(page - 1) },
    "Previous",
  );
  const next = h("button.button.small", { type: "button", onclick: () => turn(page + 1) }, "Next");
  const turner = h(".row", previous, next);
  const foot = h(".row.spread.pager", count, turner);

  function turn(wanted) {
    const found = matching();
    const last = Math.max(0, Math.ceil(found.length / length) - 1);
    page = Math.min(Math.max(0, wanted), last);
    const first = page * length;
    const shown = found.slice(first, first + length);
    fill(body, shown.length ? draw(shown) : null);
    const range = shown.length
      ? `${figure(first + 1)} to ${figure(first + shown.length)} of ${figure(found.length)}`
      : `No ${noun} found`;
    if (count.textContent !== range) count.textContent = range;
    previous.ariaDisabled = page === 0;
    next.ariaDisabled = page === last;
    turner.hidden = last === 0;
    tools.hidden = items.length <= ALWAYS_SHOWN && found.length === items.length;
    foot.hidden = tools.hidden;
  }

  function matching() {
    const terms = folded(search.value).split(/\s+/).filter(Boolean);
    const kept = filters ? items.filter(filters[filter]) : items;
    if (!terms.length) return kept;
    return kept.filter((item) => {
      const text = folded(words(item).join(" "));
      return terms.every((term) => text.includes(term));
    });
  }

  function show(fresh) {
    items = fresh;
    turn(page);
  }

  return { element: h(".paged", tools, body, foot), show, matching };
}

/** For items that do not change. */
export function pagedOnce(noun, items, options) {
  const list = paged(noun, options);
  list.show(items);
  return list.element;
}
