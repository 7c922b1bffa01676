// Controls that hand each edit to a callback.

import { h, newId } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { field } from "../shared/parts.js";

const NUMBER = /^(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/;

/**
 * Gives a number, or null when empty. Anything else is passed on as text for the server to refuse,
 * where the browser's own number field would call it empty and so drop a limit unseen.
 */
export function numberInput(value, onEdit, attributes = {}) {
  const oninput = ({ target }) => {
    const text = target.value.trim();
    const read = NUMBER.test(text) ? Number(text.replaceAll(",", "")) : text || null;
    target.ariaInvalid = typeof read === "string" ? "true" : null;
    onEdit(read);
  };
  const shown =
    typeof value === "number" ? value.toLocaleString("en", { maximumFractionDigits: 4 }) : value;
  const kind = { inputmode: "decimal", autocomplete: "off", pattern: String.raw`\s*[\d,.]*\s*` };
  return h("input.number", { ...kind, value: shown ?? "", oninput, ...attributes });
}

export function textInput(value, onEdit, attributes = {}) {
  const oninput = ({ target }) => onEdit(target.value.trim());
  return h("input", {
    dir: "auto",
    autocomplete: "off",
    value: value ?? "",
    oninput,
    ...attributes,
  });
}

/** From `[value, label]` pairs. */
export function select(options, value, onEdit, attributes = {}) {
  const onchange = ({ target }) => onEdit(target.value);
  const choices = options.map(([each, label]) => h("option", { value: each }, label));
  return h("select", { value, onchange, ...attributes }, choices);
}

/** In the reader's time zone. Gives an ISO moment, null when empty, or text that the server refuses. */
export function momentInput(moment, onEdit, attributes = {}) {
  const read = ({ target }) => {
    const time = new Date(target.value);
    if (target.validity.badInput || (target.value && Number.isNaN(+time))) onEdit("incomplete");
    else onEdit(target.value ? time.toISOString() : null);
  };
  // A half-filled field sends no input event.
  const onblur = (event) => event.target.validity.badInput && read(event);
  return h("input", {
    type: "datetime-local",
    value: asLocal(moment),
    oninput: read,
    onblur,
    ...attributes,
  });
}

function asLocal(moment) {
  const time = new Date(moment ?? NaN);
  if (Number.isNaN(+time)) return "";
  return new Date(time - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** Radio buttons from an object of `value: [label, explanation]`. */
export function choices(legend, options, current, onEdit, { disabled = false } = {}) {
  const name = newId();
  const choice = ([value, [label, explanation]]) =>
    h(
      "label.choice",
      h("input", {
        type: "radio",
        name,
        checked: value === current,
        onchange: () => onEdit(value),
      }),
      h("span", h("strong", label), " ", h("span.hint", explanation)),
    );
  return h(
    "fieldset",
    { disabled },
    h("legend.unseen", legend),
    h(".stack.tight", Object.entries(options).map(choice)),
  );
}

export function removeButton(name, onclick) {
  return h(
    "button.button.quiet.square",
    { type: "button", "aria-label": name, onclick },
    icon("close"),
  );
}

/** Edits the array `items` in place. `draw(item, index)` gives the controls of one. */
export function rows(items, { noun, add, blank, draw, onEdit = () => {} }) {
  const list = h("ul.bare.stack.tight.vanishes");
  const redraw = () => list.replaceChildren(...items.map(row));
  const row = (item, index) => {
    const remove = () => {
      items.splice(index, 1);
      redraw();
      onEdit();
      adder.focus();
    };
    return h(
      "li.removable",
      draw(item, index),
      removeButton(`Remove ${noun} ${index + 1}`, remove),
    );
  };
  const onclick = () => {
    items.push(blank());
    redraw();
    onEdit();
    list.lastChild.querySelector("input, select").focus();
  };
  const adder = h("button.button.small", { type: "button", onclick }, icon("plus"), add);
  redraw();
  return h(".stack.tight", list, adder);
}

/** A labelled text field that offers `names`, and takes any other. */
export function suggesting(label, value, names, onEdit, attributes) {
  const list = h(
    "datalist",
    { id: newId() },
    names.map((name) => h("option", { value: name })),
  );
  const element = field(label, textInput(value, onEdit, { list: list.id, ...attributes }));
  element.append(list);
  return element;
}
