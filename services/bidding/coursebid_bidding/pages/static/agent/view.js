// The student's agent: it proposes, recommends and, if allowed, bids.

import { isOver } from "../auction/auction.js";
import { fetched } from "../auction/drawing.js";
import { bidButton } from "../courses/bid_button.js";
import { courseName } from "../courses/names.js";
import { h } from "../shared/dom.js";
import { consentCard } from "./consent.js";
import { habitsCard } from "./habits.js";
import { proposalCard } from "./proposal.js";

export function agentView(auction, signal) {
  const [consent, habits] = [consentCard(auction, signal), habitsCard(auction, signal)];
  if (isOver(auction.place)) return h(".halves", consent, habits);
  return h(
    ".halves",
    proposalCard(auction),
    h(".stack", consent, recommendations(auction, signal), habits),
  );
}

function recommendations(auction, signal) {
  const entry = ({ course: id, reason }) => {
    const course = auction.course(id);
    return h(
      "li.line",
      h("", h("p", courseName(course)), h("p.hint", reason)),
      bidButton(auction, course),
    );
  };
  const draw = async () => {
    const { courses, note } = await auction.get("/recommendations");
    return [
      h("h2", "You might also like"),
      courses.length ? h("ul.bare.listing", courses.map(entry)) : h("p.hint", note),
    ];
  };
  return fetched(auction, ["courses", "draft"], signal, draw, h("section.card.stack"));
}
