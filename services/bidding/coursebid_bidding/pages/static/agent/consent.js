// Whether the agent may bid between rounds, within what cap, and what it has done.

import { isOver } from "../auction/auction.js";
import { fetched } from "../auction/drawing.js";
import { pointsInput, requirePoints } from "../bids/points_input.js";
import { h } from "../shared/dom.js";
import { acting, toast } from "../shared/overlays.js";
import { badge, field } from "../shared/parts.js";
import { counted } from "../shared/phrases.js";

const OFFER =
  "After each round it can raise a bid that narrowly lost, or move to a fallback, and submit that for you.";

export function consentCard(auction, signal) {
  const cap = pointsInput({ "data-key": "cap" });
  const draw = async (again) => {
    const consent = await auction.get("/agent");
    const active =
      consent.consented && consent.last_round >= auction.place.round && !isOver(auction.place);
    if (cap !== document.activeElement) cap.value ||= consent.cap ?? "";
    const lapsed =
      consent.consented &&
      !active &&
      !isOver(auction.place) &&
      ` Your consent ran out after round ${consent.last_round}.`;
    const terms = `It keeps what you can pay within ${counted(consent.cap, "point")}, and bids up to round ${consent.last_round}.`;
    return [
      h(
        "",
        h(
          ".line",
          h("h2", "Bid for me between rounds"),
          active ? badge("good", "On") : badge("plain", "Off"),
        ),
        h("p.hint", active ? terms : OFFER, lapsed),
      ),
      !isOver(auction.place) && form(auction, cap, active, again),
      consent.moves.length > 0 && h("ul.bare.listing", consent.moves.toReversed().map(move)),
    ];
  };
  return fetched(auction, ["place", "draft"], signal, draw, h("section.card.stack"));
}

function form(auction, cap, active, again) {
  const onsubmit = acting(async () => {
    const points = requirePoints(cap);
    if (points === null) return;
    await auction.call("PUT", "/agent", { body: { cap: points } });
    toast(`Your agent may bid for you, within ${counted(points, "point")}.`);
    await again();
  });
  const stop = acting(async () => {
    await auction.call("DELETE", "/agent");
    toast("Your agent has stopped. Your bids stay as they are.");
    await again();
  });
  return h(
    "form.row.inline",
    { onsubmit },
    field("Never pay more than", cap),
    h("button.button", { "data-key": "consent" }, active ? "Change the cap" : "Let it bid"),
    active &&
      h("button.button.danger", { type: "button", "data-key": "stop", onclick: stop }, "Stop it"),
  );
}

function move({ round, changes, resting }) {
  return h("li.small", h("strong", `Round ${round}. `), changes.join(" ") || resting);
}
