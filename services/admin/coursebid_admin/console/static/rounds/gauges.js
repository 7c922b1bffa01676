// Participation and limits, as shares of a whole.

import { h, own, svg } from "../shared/dom.js";
import { meter } from "../shared/parts.js";
import { capitalised, counted, figure, percent } from "../shared/phrases.js";
import { card } from "../widgets/blocks.js";

const MOST_LIMITS = 4;

export function participationCard(participants, students, decided) {
  const share = students ? participants / students : 0;
  const winners = decided?.figures.students_with_a_win;
  return card(
    "Participation",
    null,
    h(
      ".participation",
      h(".ring", ring(share), h("strong", percent(Math.floor(share * 100) / 100))),
      h(
        "p",
        h("strong.big", figure(participants)),
        " ",
        h(
          "span.hint",
          `of ${counted(students, "student")} ${participants === 1 ? "has" : "have"} bid`,
        ),
      ),
    ),
    decided && gauge(`Won something in round ${decided.round}`, winners, students),
  );
}

function ring(share) {
  const circle = { cx: 20, cy: 20, r: 17, pathLength: 1 };
  const arc = svg("circle.arc", {
    ...circle,
    "stroke-dasharray": `${share} 1`,
    transform: "rotate(-90 20 20)",
  });
  return svg("svg", { viewBox: "0 0 40 40", "aria-hidden": true }, svg("circle", circle), arc);
}

export function limitsCard(decided) {
  if (!decided)
    return card("Limits used", null, h("p.hint", "Shown once the first round has winners."));
  const isUsedUp = ({ used, limit }) => used >= limit;
  const uses = decided.limits_used.map((use) =>
    gauge(capitalised(use.name), use.used, use.limit, isUsedUp(use) && "warning"),
  );
  const unseen = decided.limits_used.slice(MOST_LIMITS).filter(isUsedUp).length;
  const rest = uses.slice(MOST_LIMITS);
  return card(
    "Limits used",
    null,
    uses.length
      ? h(".stack.tight", uses.slice(0, MOST_LIMITS))
      : h("p.hint", "This auction has no limits."),
    rest.length > 0 &&
      h(
        "details",
        h(
          "summary.small",
          `${figure(rest.length)} more`,
          unseen > 0 && `, ${figure(unseen)} used up`,
        ),
        h(".stack.tight", rest),
      ),
  );
}

export function gauge(label, used, whole, tone) {
  const figures = h("span.number", h("strong", figure(used)), ` of ${figure(whole)}`);
  return h(".gauge", h("p", own(label), figures), meter(whole ? used / whole : 1, tone || "info"));
}
