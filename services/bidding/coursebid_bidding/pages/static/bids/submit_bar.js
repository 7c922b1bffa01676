// Stays in sight for as long as there are changes that the server does not have.

import { isOver } from "../auction/auction.js";
import { isOpen } from "../auction/deadline.js";
import { signIn } from "../shared/api.js";
import { fill, h } from "../shared/dom.js";
import { acting, confirm } from "../shared/overlays.js";
import { counted } from "../shared/phrases.js";
import { countdown } from "../shared/time.js";
import { submit } from "./submitting.js";

export function submitBar(auction, signal) {
  let refusal = null;
  const heading = h("strong");
  const detail = h("p.small");
  const alert = h(".small.refusal.optional", { role: "alert" });
  const button = (look, text, onclick) => h(`button.button.${look}`, { type: "button", onclick }, text);
  const send = button("primary", "Submit bids", acting(onSubmit));
  const again = button("primary", "Sign in", signIn);
  const bar = h(
    "section.submit-bar",
    { "aria-label": "Changes not submitted" },
    h("", h("p", { role: "status" }, heading), detail, alert),
    h(".row.end", button("quiet", "Discard", () => discard(auction)), send, again),
  );

  async function onSubmit() {
    show(null);
    show(await submit(auction));
  }

  function show(why) {
    refusal = why;
    fill(alert, why?.lines.map((line) => h("p", line)));
    draw();
  }

  function draw() {
    const { draft, place, connection } = auction;
    bar.hidden = !draft.changed;
    bar.classList.toggle("bad", refusal !== null);
    bar.classList.toggle("warning", refusal === null);
    send.hidden = isOver(place) || connection === "signed out";
    again.hidden = isOver(place) || connection !== "signed out";
    const title = refusal?.title ?? (isOver(place) ? "Never submitted" : "Not submitted yet");
    if (heading.textContent !== title) fill(heading, title);
    fill(detail, !refusal && situation(auction, draw));
  }

  auction.watch(["draft"], signal, () => show(null));
  auction.watch(["connection"], signal, draw);
  // A refusal gives way only to news that the student can act on.
  auction.watch(["place"], signal, () => (isOpen(auction.place) || isOver(auction.place) ? show(null) : draw()));
  return bar;
}

function situation({ draft, place, link }, onClose) {
  const review = h("a", { href: link("bids"), "data-key": "review" }, counted(draft.bids.length, "bid"));
  if (isOver(place)) return ["The auction ended before this draft of ", review, " was sent, so it did not count."];
  if (!isOpen(place)) return ["Bidding is closed just now. Your draft of ", review, " is kept for when it opens."];
  if (draft.conflicts) return ["Your bids were changed elsewhere after you began this draft of ", review, ". Submit to compare them."];
  return [review, ` · round ${place.round} closes in `, countdown(place.closes_at, (left) => left <= 0 && onClose())];
}

async function discard({ draft }) {
  const text = draft.submitted.bids.length ? "Your submitted bids stay as they are." : "You will have no bids.";
  if (await confirm("Discard your changes?", text, "Discard", { danger: true })) draft.discard();
}
