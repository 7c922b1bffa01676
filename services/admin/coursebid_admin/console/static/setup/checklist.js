// A draft at a glance, and the way to start it.

import { APPROVAL, PRICING, ROUNDS, STATUSES } from "../auction/words.js";
import { cancelAuction } from "../rounds/cancelling.js";
import { h } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { confirm, dialog } from "../shared/overlays.js";
import { counted, figure, listed } from "../shared/phrases.js";
import { dateTime } from "../shared/time.js";
import { button, cardHead, linkButton } from "../widgets/blocks.js";
import { roundLength } from "./settings.js";

export function checklist(auction) {
  const { setup, summary } = auction;
  const item = (tab, title, tone, text) =>
    h(
      "li",
      h(`span.toned.${tone}`, icon(tone)),
      h("", h("h3", title), h("p.hint", text)),
      linkButton(
        ["Edit", h("span.unseen", ` ${title.toLowerCase()}`)],
        `${auction.href}/${tab}`,
        ".small",
      ),
    );
  const limits = limitsIn(setup);
  return h(
    ".split",
    h(
      "section.card.flush",
      cardHead("Check the set-up", "Students see nothing until you start."),
      h(
        "ul.lines.checklist",
        item("courses", "Courses", setup.courses.length ? "good" : "warning", coursesIn(setup)),
        item(
          "rules",
          "Rules",
          limits ? "good" : "info",
          limits || "No limits, so every course with enough students will run.",
        ),
        item("settings", "Settings", "good", settingsIn(setup)),
        item(
          "students",
          "Students",
          summary.students ? "good" : "warning",
          summary.students
            ? `${counted(summary.students, "student")} on the roster.`
            : "Nobody can bid yet. Upload the roster.",
        ),
      ),
    ),
    h(
      "section.card.stack",
      cardHead("Ready?"),
      h(
        "ol.stack.tight.small",
        h("li", "Round 1 opens. Students use campus sign-in, or a link from the Students tab."),
        h("li", "After each round they see what they would win, and may bid again."),
        h(
          "li",
          "The auction ends after a round without a new bid, at its end date, or when you say so.",
        ),
      ),
      button("Start the auction", () => start(auction), { look: ".primary.wide" }),
      button("Cancel this draft", () => cancelAuction(auction), { look: ".quiet.small.wide" }),
    ),
  );
}

async function start(auction) {
  if (auction.draft.isChanged) {
    return dialog("Save first", () =>
      h("p", "Some changes are not saved yet. Save or discard them, and then start."),
    );
  }
  const { students } = auction.summary;
  const text = [
    students
      ? `Round 1 opens now for ${counted(students, "student")}. `
      : "The roster is empty, so nobody can bid until you add students. ",
    "You can still change seats, limits and the schedule, but not the kind of rounds or the pricing.",
  ];
  if (await confirm("Start the auction?", text, "Start")) await auction.act("/start");
}

function coursesIn({ courses }) {
  const marked = Object.entries(STATUSES).map(([status, label]) => [
    courses.filter((c) => c.status === status).length,
    label,
  ]);
  const parts = marked
    .filter(([count]) => count)
    .map(([count, label]) => `${figure(count)} ${label.toLowerCase().replaceAll(" ", "-")}`);
  return courses.length
    ? `${counted(courses.length, "course")}: ${listed(parts)}.`
    : "There are no courses yet.";
}

function limitsIn({ limits }) {
  const size = (object) => Object.keys(object).length;
  const others =
    size(limits.areas) +
    size(limits.teaching_load) +
    size(limits.together) +
    size(limits.not_together);
  const parts = [
    limits.max_offered !== null && `at most ${counted(limits.max_offered, "course")}`,
    size(limits.resources) && `limits on ${counted(size(limits.resources), "resource")}`,
    others && `${counted(others, "rule")} on areas, teaching and combinations`,
  ].filter(Boolean);
  return parts.length ? `The offering has ${parts.join("; ")}.` : "";
}

function settingsIn({ schedule, rounds, pricing, approval }) {
  const [count, unit] = roundLength(schedule.round_seconds);
  const end = schedule.ends_at ? `, until ${dateTime(schedule.ends_at)}` : "";
  return `${ROUNDS[rounds][0]} of ${counted(count, unit)}${end}. ${PRICING[pricing][0]}. ${APPROVAL[approval][0]}.`;
}
