// What can be done with winners that wait for a person.

import { get } from "../shared/api.js";
import { h } from "../shared/dom.js";
import { confirm, dialog, toast } from "../shared/overlays.js";
import { field } from "../shared/parts.js";
import { counted } from "../shared/phrases.js";
import { form } from "../widgets/blocks.js";
import { textInput } from "../widgets/inputs.js";
import { coursePicker } from "../widgets/picker.js";

const PUBLISHING = "Students get their seats and pay for them, and the auction ends.";
const GOING_ON = "Students see their results, and the next round opens.";

/** Names the attempt that was on show, so that winners found since are not approved unseen. */
export async function approve(auction, { round, attempt, isLast }) {
  const { last, courses, figures } = await get(`${auction.url}/rounds/${round}`);
  const running = counted(courses.filter(({ runs }) => runs).length, "course");
  const outcome = `Round ${round} has ${counted(figures?.winning_bids ?? 0, "winning bid")}, with ${running} running.`;
  const agreed =
    last || isLast
      ? confirm("Publish the offering?", `${outcome} ${PUBLISHING}`, "Publish")
      : confirm(`Approve round ${round}?`, `${outcome} ${GOING_ON}`, "Approve the round");
  if (await agreed) await auction.act(`/rounds/${round}/approve`, { attempt });
}

export async function solveAgain(auction, round) {
  await auction.act(`/rounds/${round}/retry`);
  toast("The round is being solved again.");
}

/** `start` fills in some of the lists. */
export function veto(auction, round, start = {}) {
  const body = {
    must_not_offer: [],
    must_offer: [],
    not_together: [],
    reason: "",
    ...structuredClone(start),
  };
  const picker = (label, name) => coursePicker(label, body[name], auction.setup.courses);
  const fields = [
    h(
      "p.hint",
      "A veto becomes a rule of the auction, and the round is solved again on the same bids.",
    ),
    picker("These must not run", "must_not_offer"),
    picker("These must run", "must_offer"),
    picker("At most one of these may run", "not_together"),
    field(
      "Reason, for the audit log",
      textInput("", (text) => (body.reason = text)),
    ),
  ];
  const send = (close) => () => auction.act(`/rounds/${round}/veto`, body).then(close);
  return dialog("Veto", (close) => form(fields, "Veto and solve again", send(close)));
}
