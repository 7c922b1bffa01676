// Stays in sight for as long as there are changes that the server does not have.

import { isOver } from "../auction/auction.js";
import { isOpen } from "../auction/deadline.js";
import { signIn } from "../shared/api.js";
import { fill, h } from "../shared/dom.js";
import { acting, confirm } from "../shared/overlays.js";
import { counted } from "../shared/phrases.js";
import { countdown } from "../shared/time.js";
import { same } from "./edits.js";
import { submit } from "./submitting.js";

export function submitBar(auction, signal) {
  const heading = h("strong");
  const detail = h("p.small");
  const alert = h(".small.refusal.optional", { role: "alert" });
  const button = (look, text, onclick) => h(`button.button.${look}`, { type: "button", onclick }, text);
  const send = button("primary", "Submit bids", acting(() => submit(auction)));
  const again = button("primary", "Sign in", signIn);
  const bar = h(
    "section.submit-bar",
    { "aria-label": "Changes not submitted" },
    h("", h("p", { role: "status" }, heading), detail, alert),
    h(".row.end", button("quiet", "Discard", () => discard(auction)), send, again),
  );

  function draw() {
    const { draft, place, connection } = auction;
    const refusal = standingRefusal(auction);
    bar.hidden = !draft.changed;
    bar.classList.toggle("bad", refusal !== null);
    bar.classList.toggle("warning", refusal === null);
    send.hidden = isOver(place) || connection === "signed out";
    again.hidden = isOver(place) || connection !== "signed out";
    // Live regions are read aloud each time they are filled.
    const title = refusal?.title ?? (isOver(place) ? "Never submitted" : "Not submitted yet");
    const lines = refusal?.lines ?? [];
    if (heading.textContent !== title) fill(heading, title);
    if (alert.textContent !== lines.join("")) fill(alert, lines.map((line) => h("p", line)));
    fill(detail, !refusal && situation(auction, draw));
  }

  auction.watch(["draft", "place", "connection", "refusal"], signal, draw);
  return bar;
}

/** A refusal gives way to an edit, to a round that opens, and to the end of the auction. */
function standingRefusal({ refusal, draft, place }) {
  if (!refusal || !same(refusal.bids, draft.bids) || isOver(place)) return null;
  return place !== refusal.place && isOpen(place) ? null : refusal;
}

function situation({ draft, place, link }, onClose) {
  const review = h("a", { href: link("bids"), "data-key": "review" }, counted(draft.bids.length, "bid"));
  if (isOver(place)) return ["The auction ended before this draft of ", review, " was sent, so it did not count."];
  if (!isOpen(place)) return ["Bidding is closed just now. Your draft of ", review, " is kept for when it opens."];
  if (draft.conflicts) return ["Your bids were changed elsewhere after you began this draft of ", review, ". Submit to compare them."];
  return [review, ` · round ${place.round} closes in `, countdown(place.closes_at, (left) => left <= 0 && onClose())];
}

async function discard(auction) {
  const text = auction.draft.submitted.bids.length ? "Your submitted bids stay as they are." : "You will have no bids.";
  if (!(await confirm("Discard your changes?", text, "Discard", { danger: true }))) return;
  auction.draft.discard();
  auction.set("refusal", null);
}
