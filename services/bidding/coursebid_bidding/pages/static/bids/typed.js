// Bids in the typed form. Text that is not yet used is kept, even if the dialog is dismissed.

import { Shelf } from "../auction/shelf.js";
import { fill, h } from "../shared/dom.js";
import { acting, dialog } from "../shared/overlays.js";
import { field, notice, problem } from "../shared/parts.js";
import { counted } from "../shared/phrases.js";

const PAUSE_MS = 400;
const EXAMPLES = [
  ["A for 400", "one bid"],
  ["A and B for 400", "a bundle"],
  ["A for 400 xor B for 150", "either/or"],
  ["any two of (A, B, C) for 300", "two of three"],
];

export async function typeBids(auction) {
  const shelf = new Shelf(auction.student, auction.id, "typed");
  const { text } = await auction.preview({ bids: auction.draft.bids });
  const bids = await dialog("Type your bids", (close) => form(auction, shelf, text, close));
  if (!bids) return;
  auction.draft.edit(() => bids);
  shelf.put(null);
}

function form(auction, shelf, current, close) {
  let timer;
  const verdict = h(".optional", { role: "status" });
  const box = h("textarea.typed", {
    rows: 7,
    spellcheck: "false",
    autocapitalize: "off",
    autofocus: true,
    value: shelf.get() ?? current,
    oninput,
  });

  function oninput() {
    shelf.put(box.value === current ? null : box.value);
    clearTimeout(timer);
    timer = setTimeout(() => check().catch((error) => fill(verdict, problem(error))), PAUSE_MS);
  }

  async function check() {
    const text = box.value;
    const answer = await auction.preview({ text });
    const fine = h("p.hint", `That comes to ${counted(answer.bids.length, "bid")}.`);
    if (text === box.value) fill(verdict, answer.acceptable ? fine : problem(answer));
    return answer;
  }

  const onsubmit = acting(async () => {
    clearTimeout(timer);
    const answer = await check();
    if (answer.acceptable) close(answer.bids);
    else pointAt(box, answer.errors[0]);
  }, verdict);

  function startAgain() {
    box.value = current;
    box.focus();
    earlier.remove();
    oninput();
  }

  const again = h(
    "button.button.small",
    { type: "button", onclick: startAgain },
    "Start from my bids",
  );
  const earlier =
    shelf.get() !== null &&
    notice("info", h("p", "This is what you typed earlier and did not use."), again);
  return h(
    "form.stack",
    { onsubmit },
    earlier,
    field("Bids", box, "One a line. They replace the bids in your draft."),
    verdict,
    h(
      "dl.examples",
      EXAMPLES.map(([typed, meaning]) => [h("dt", h("code", typed)), h("dd", meaning)]),
    ),
    h("button.button.primary.wide", "Use these bids"),
  );
}

/** The server counts characters, and a text box counts UTF-16 units. */
function pointAt(box, { start, end }) {
  const offset = (count) => [...box.value].slice(0, count).join("").length;
  box.focus();
  if (start !== null) box.setSelectionRange(offset(start), offset(end ?? start));
}
