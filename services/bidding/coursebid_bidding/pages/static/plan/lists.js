// The three lists that the student keeps: wanted courses, interests and courses passed.

import { bidButton } from "../courses/bid_button.js";
import { courseName } from "../courses/names.js";
import { h, isolated, newId, own } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { acting } from "../shared/overlays.js";
import { listed } from "../shared/phrases.js";

const LONGEST_ENTRY = 200;

/** `save(list, change)` stores a change to the plan. The box keeps its text until it is stored. */
export function adder(label, list, save, courses = []) {
  const placeholder = courses.length ? "Code or title" : "Such as security";
  const suggestions = h(
    "datalist",
    { id: newId() },
    courses.map(({ id, title }) => h("option", { value: id }, title)),
  );
  const box = h("input", {
    "aria-label": label,
    placeholder,
    required: true,
    maxlength: LONGEST_ENTRY,
    dir: "auto",
    autocomplete: "off",
    list: courses.length ? suggestions.id : null,
  });
  const refusal = h(".optional");
  const onsubmit = acting(async () => {
    const typed = box.value.trim();
    if (typed) await save(list, (entries) => [...entries, spelt(typed, courses)]);
    if (box.value.trim() === typed) box.value = "";
  }, refusal);
  return h(
    "form.stack.tight",
    { onsubmit },
    h(".search", box, h("button.button", "Add")),
    suggestions,
    refusal,
  );
}

/** A plan may name a course of another year, so only a whole code or title is taken for one here. */
function spelt(typed, courses) {
  const squeezed = (text) => text.replace(/\s/g, "").toLowerCase();
  if (courses.some(({ id }) => id === typed)) return typed;
  const found = courses.filter(({ id, title }) =>
    [id, title].map(squeezed).includes(squeezed(typed)),
  );
  return found.length === 1 ? found[0].id : typed;
}

export function wantedList(auction, wanted, save) {
  if (!wanted.length)
    return h("p.placeholder", "Nothing yet. Add courses for this year or a later one.");
  const entry = ({ id, state, note, take_first }, place) =>
    h(
      "li.wanted",
      h("p", h("span.muted", `${place + 1}. `), courseName(auction.course(id))),
      h(
        "p.hint",
        note,
        take_first.length > 0 &&
          !note.includes(take_first[0]) &&
          ` Take ${listed(take_first.map(isolated))} first.`,
      ),
      h(
        ".tools",
        state === "open" && bidButton(auction, auction.course(id)),
        tool(
          `Move ${isolated(id)} up`,
          "up",
          () => place > 0 && save("wanted", (ids) => movedUp(ids, id)),
          place === 0,
        ),
        remover("wanted", id, save),
      ),
    );
  return h("ol.bare.listing", wanted.map(entry));
}

export function chips(list, entries, save) {
  return (
    entries.length > 0 &&
    h(
      "ul.bare.row",
      entries.map((entry) => h("li.chip", own(entry), remover(list, entry, save))),
    )
  );
}

function remover(list, entry, save) {
  return tool(`Remove ${isolated(entry)} from ${list}`, "close", () =>
    save(list, (entries) => entries.filter((other) => other !== entry)),
  );
}

/** An idle tool stays in its place, so that it keeps the focus. */
function tool(label, picture, action, idle = false) {
  const attributes = {
    type: "button",
    "aria-label": label,
    "aria-disabled": idle,
    "data-key": label,
    onclick: acting(action),
  };
  return h("button.button.quiet.small.square", attributes, icon(picture));
}

function movedUp(ids, id) {
  const place = ids.indexOf(id);
  return place > 0 ? ids.toSpliced(place - 1, 2, id, ids[place - 1]) : ids;
}
