// Headings, cards and buttons as the console arranges them.

import { download } from "../shared/api.js";
import { h, isolated, own } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { acting } from "../shared/overlays.js";
import { empty } from "../shared/parts.js";

/** The top of a page, which also names the browser's tab. */
export function heading(title, { beside, actions, back = true, part } = {}) {
  document.title = [part, isolated(title), "coursebid"].filter(Boolean).join(" · ");
  return h(
    ".heading",
    back && h("a.back", { href: "#/", "data-key": "back" }, "All auctions"),
    h(".row.spread", h(".row.title", h("h1", own(title)), beside), actions && h(".row", actions)),
  );
}

export const card = (title, about, ...content) =>
  h("section.card.stack", cardHead(title, about), content);

export function cardHead(title, about, ...actions) {
  return h(
    ".card-head",
    h("", h("h2", title), about && h("p.hint", about)),
    actions.some(Boolean) && h(".row", actions),
  );
}

/** `look` is classes such as ".primary". `name` is read aloud in place of the label. */
export function button(label, action, { look = "", name, key } = {}) {
  const attributes = { type: "button", onclick: acting(action), "aria-label": name };
  return h(
    `button.button${look}`,
    { ...attributes, "data-key": key ?? name ?? String(label) },
    label,
  );
}

export function downloadButton(label, url, { name, method } = {}) {
  const options = { look: ".small", name, key: url };
  return button([icon("download"), label], () => download(url, { method }), options);
}

export const linkButton = (label, href, look = "") =>
  h(`a.button${look}`, { href, "data-key": href }, label);

/** A form that ends in its button, and stays as it was filled in if the server refuses it. */
export function form(fields, label, action, { look = ".primary", beside } = {}) {
  const refusal = h(".vanishes");
  const submit = h(`button.button${look}`, label);
  const onsubmit = acting(action, refusal);
  return h("form.stack", { onsubmit }, fields, refusal, h(".row.end.ending", beside, submit));
}

export const courseName = ({ id, title }) =>
  h("span.course", h("strong", own(id)), " ", own(title));

export function nowhere() {
  const home = linkButton("All auctions", "#/");
  return [
    heading("Not found"),
    h(".card", empty("search", "There is no such page", "Check the address.", home)),
  ];
}
