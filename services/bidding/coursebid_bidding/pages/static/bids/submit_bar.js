// Stays in sight for as long as there are changes that the server does not have.

import { isOver } from "../auction/auction.js";
import { isOpen, timeLeft } from "../auction/deadline.js";
import { signIn } from "../shared/api.js";
import { fill, h } from "../shared/dom.js";
import { acting, confirm } from "../shared/overlays.js";
import { counted } from "../shared/phrases.js";
import { submit } from "./submitting.js";
import { unsent } from "./unsent.js";

export function submitBar(auction, signal) {
  const heading = h("strong");
  const detail = h("p.small");
  const why = h(".small.why.optional");
  const spoken = h("p.unseen", { role: "status" });
  const button = (look, text, onclick) =>
    h(`button.button.${look}`, { type: "button", onclick }, text);
  const send = button(
    "primary",
    "Submit bids",
    acting(() => submit(auction)),
  );
  const again = button("primary", "Sign in", signIn);
  const actions = h(
    ".row.end",
    button("quiet", "Discard", () => discard(auction)),
    send,
    again,
  );
  const bar = h(
    "section",
    { "aria-label": "Changes not submitted" },
    h(".page", h("", h(".headline", heading, detail), why), actions),
  );

  function draw() {
    const { draft, place, connection } = auction;
    const { tone, title, lines } = unsent(auction);
    if (!draft.changed && bar.contains(document.activeElement)) leave();
    bar.hidden = !draft.changed;
    bar.className = `submit-bar ${tone}`;
    send.hidden = isOver(place) || connection === "signed out";
    again.hidden = isOver(place) || connection !== "signed out";
    fill(heading, title);
    fill(
      why,
      lines.map((line) => h("p", line)),
    );
    const review = h(
      "a",
      { href: auction.link("bids"), "data-key": "review" },
      counted(draft.bids.length, "bid"),
    );
    fill(detail, review, isOpen(place) && [" · ", timeLeft(place, draw)]);
    // A live region is read aloud each time it is filled, and not at all from within a hidden bar.
    const words = draft.changed ? [`${title}.`, ...lines].join(" ") : "";
    if (spoken.textContent !== words) fill(spoken, words);
  }

  auction.watch(["draft", "place", "connection", "sending", "refusal"], signal, draw);
  makeRoomFor(bar, signal);
  return [spoken, bar];
}

const leave = () => document.getElementById("main").focus({ preventScroll: true });

/** Neither the end of the page nor a control with the focus may lie behind the bar. */
function makeRoomFor(bar, signal) {
  const reserve = (height) =>
    document.documentElement.style.setProperty("--bar-height", `${height}px`);
  const sizes = new ResizeObserver(() =>
    requestAnimationFrame(() => signal.aborted || reserve(bar.offsetHeight)),
  );
  sizes.observe(bar);
  signal.addEventListener("abort", () => {
    sizes.disconnect();
    reserve(0);
  });
}

async function discard(auction) {
  const text = auction.draft.submitted.bids.length
    ? "Your submitted bids stay as they are."
    : "You will have no bids.";
  if (!(await confirm("Discard your changes?", text, "Discard", { danger: true }))) return;
  auction.draft.discard();
  auction.set("refusal", null);
}
