// A list of courses, built by typing or by choosing from suggestions.

import { h, isolated, newId, own } from "../shared/dom.js";
import { icon } from "../shared/icons.js";

/** Edits the array `picked` in place. With `any`, a code from outside the catalogue will do. */
export function coursePicker(
  label,
  picked,
  courses,
  { any = false, onEdit = () => {}, unseen = false } = {},
) {
  const chips = h("ul.bare.chips.vanishes");
  const suggestions = h("datalist", { id: newId() });
  const complaint = h("p.small.toned.bad.vanishes", { role: "alert" });
  const input = h("input", {
    id: newId(),
    list: suggestions.id,
    dir: "auto",
    autocomplete: "off",
    placeholder: "Type a course code",
    // Only once it is wanted: a page may hold many pickers over hundreds of courses.
    onfocus: () =>
      suggestions.replaceChildren(
        ...courses.map(({ id, title }) => h("option", { value: id }, title)),
      ),
    oninput: () => complain(""),
    onchange: take,
    onkeydown: (event) => {
      if (event.key !== "Enter" || !input.value) return;
      event.preventDefault();
      take();
    },
  });

  function take() {
    const typed = input.value.trim();
    if (!typed) return;
    const id = idOf(typed, courses) ?? (any ? typed : null);
    if (id === null) return complain(`There is no course "${isolated(typed)}".`);
    input.value = "";
    if (!picked.includes(id)) edit(() => picked.push(id));
  }

  function complain(text) {
    complaint.textContent = text;
    input.setCustomValidity(text);
  }

  function edit(change) {
    change();
    chips.replaceChildren(...picked.map(chip));
    onEdit();
  }

  function chip(id, index) {
    const onclick = () => {
      edit(() => picked.splice(index, 1));
      input.focus();
    };
    const title = courses.find((course) => course.id === id)?.title;
    const remove = h(
      "button",
      { type: "button", "aria-label": `Take out ${id}`, onclick },
      icon("close"),
    );
    return h("li.chip", h("span", h("strong", own(id)), title && [" ", own(title)]), remove);
  }

  chips.append(...picked.map(chip));
  const name = h("label", { for: input.id, class: unseen ? "unseen" : null }, label);
  return h(".field", name, h(".picker", chips, input), suggestions, complaint);
}

function idOf(typed, courses) {
  if (courses.some(({ id }) => id === typed)) return typed;
  const alike = courses.filter(({ id, title }) =>
    [id, title].some((name) => name.toLowerCase() === typed.toLowerCase()),
  );
  return alike.length === 1 ? alike[0].id : null;
}
