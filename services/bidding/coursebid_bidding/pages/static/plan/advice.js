// The plan set against this auction: requirements, and the courses that serve it.

import { bidButton } from "../courses/bid_button.js";
import { courseName } from "../courses/names.js";
import { h, isolated, own } from "../shared/dom.js";
import { meter } from "../shared/parts.js";
import { listed } from "../shared/phrases.js";

const MOST_SUGGESTED = 8;

const named = (lead, names) => names.length > 0 && `${lead} ${listed(names.map(isolated))}.`;
const sentences = (...parts) => parts.filter(Boolean).join(" ");

export function requirements({ programme, requirements: all }) {
  if (!all.length) return null;
  return h(
    "section.card.stack",
    h("", h("h2", "Your programme"), programme && h("p.hint", own(programme))),
    all.map(progress),
  );
}

function progress({ name, needed, remaining, held, unconfirmed, open_now }) {
  const done = needed - remaining;
  const detail = sentences(
    named("You hold", held),
    named("Not yet confirmed:", unconfirmed),
    remaining > 0 && named("Open now:", open_now),
  );
  return h(
    ".stack.tight",
    h(".line", h("h3", own(name)), h("span.small.nowrap", `${done} of ${needed} passed`)),
    meter(done / needed, remaining ? "info" : "good"),
    detail && h("p.hint", detail),
  );
}

export function suggestions(auction, { may_bid }) {
  const useful = may_bid
    .filter((course) => course.wanted_rank === null && why(course))
    .slice(0, MOST_SUGGESTED);
  const entry = (course) =>
    h(
      "li.line",
      h("", h("p", courseName(course)), h("p.hint", why(course))),
      bidButton(auction, auction.course(course.id)),
    );
  return h(
    "section.card.stack",
    h("h2", "Courses that serve your plan"),
    useful.length
      ? h("ul.bare.listing", useful.map(entry))
      : h("p.placeholder", "Add interests to see courses that match them."),
  );
}

function why({ counts_toward, interests, unlocks, leads_to }) {
  return sentences(
    named("Counts toward", counts_toward),
    named("Matches", interests),
    named("Unlocks", unlocks),
    named("Leads to", leads_to),
  );
}
