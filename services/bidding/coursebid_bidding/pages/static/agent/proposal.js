// A whole submission that the agent proposes, each bid with its reason.

import { pointsInput, requirePoints } from "../bids/points_input.js";
import { bundleName } from "../courses/names.js";
import { fill, h } from "../shared/dom.js";
import { acting, confirm } from "../shared/overlays.js";
import { badge, field } from "../shared/parts.js";
import { counted } from "../shared/phrases.js";

const ROLES = {
  bundle: ["info", "Bundle"],
  first_choice: ["info", "First choice"],
  fallback: ["plain", "Fallback"],
};

export function proposalCard(auction) {
  const spend = pointsInput({ placeholder: "Automatic" });
  const result = h(".stack.optional");
  const onsubmit = acting(async () => {
    const body = spend.value.trim() ? { spend: requirePoints(spend) } : {};
    if (body.spend === null) return;
    fill(result, proposed(auction, await auction.call("POST", "/proposal", { body })));
    result.querySelector("h3").focus();
  }, result);
  const plan = h("a", { href: auction.link("plan") }, "your study plan");
  return h(
    "section.card.stack",
    h(
      "",
      h("h2", "Get a proposal"),
      h(
        "p.hint",
        "Your agent drafts bids from ",
        plan,
        " and from what seats have cost. Nothing is sent until you submit.",
      ),
    ),
    h(
      "form.row.inline",
      { onsubmit },
      field("Spend at most", spend),
      h("button.button", "Propose bids"),
    ),
    result,
  );
}

function proposed(auction, { bids, explained, most_to_pay, notes }) {
  const entry = ({ bid, role, reason }) =>
    h(
      "li",
      h(
        "p.line",
        h("strong", bundleName(auction, bid)),
        h("strong.nowrap", counted(bid.points, "point")),
      ),
      h("p.hint", badge(...ROLES[role]), " ", reason),
    );
  const title = bids.length
    ? `${counted(bids.length, "bid")}, costing at most ${counted(most_to_pay, "point")}`
    : "Nothing to propose";
  return [
    h("h3", { tabindex: -1 }, title),
    bids.length > 0 && h("ul.bare.listing", explained.map(entry)),
    h("p.hint", notes.join(" ")),
    bids.length > 0 &&
      h(
        "button.button.primary",
        { type: "button", onclick: () => use(auction, bids) },
        "Use as my draft",
      ),
  ];
}

async function use({ draft, link }, bids) {
  const text = "The proposal takes the place of the changes that you have not submitted.";
  if (draft.changed && !(await confirm("Replace your draft?", text, "Replace"))) return;
  draft.edit(() => bids);
  location.hash = link("bids");
}
