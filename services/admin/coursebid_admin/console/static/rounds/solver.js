// The solver's progress: the best winners so far, under a ceiling that comes down to meet them.

import { h, svg } from "../shared/dom.js";
import { badge } from "../shared/parts.js";
import { counted, figure, percent } from "../shared/phrases.js";
import { card } from "../widgets/blocks.js";
import { gauge } from "./gauges.js";

const TITLE = "Search for winners";

export function solverCard(report, isStuck) {
  const why = isStuck ? "It found no winners to propose." : "It begins when the round closes.";
  if (!report) return card(TITLE, null, h("p.hint", why));
  const steps = report.progress.filter(({ bound }) => bound !== null);
  const now = report.figures ?? steps.at(-1);
  if (!now) return card(TITLE, null, h("p.hint", `Round ${report.round} is with the solver.`));
  const gap = now.bound ? (now.bound - now.points) / now.bound : 0;
  const shownGap = gap < 0.001 ? "under 0.1%" : percent(gap);
  const source = report.figures
    ? `From ${counted(now.winning_bids, "winning bid")}`
    : "The best so far";
  const verdict = gap
    ? `No valid result has more than ${figure(now.bound)}.`
    : "No valid result has more.";
  return card(
    TITLE,
    null,
    h(
      "",
      h(
        ".row.spread",
        h(
          "p",
          h("strong.big", figure(now.points)),
          " ",
          h("span.hint", now.points === 1 ? "point" : "points"),
        ),
        gap ? badge("info", `Gap ${shownGap}`) : badge("good", "Proven best"),
      ),
      h("p.hint", `${source} in round ${report.round}. ${verdict}`),
    ),
    steps.length > 1
      ? chart([...steps, { ...now, seconds: steps.at(-1).seconds }])
      : gauge("Points, of the most possible", now.points, now.bound),
  );
}

function chart(steps) {
  const end = steps.at(-1).seconds * 1.05 || 1;
  const low = Math.min(...steps.map(({ points }) => points));
  const high = Math.max(...steps.map(({ bound }) => bound), low + 1);
  const y = (value) => (96 - (92 * (value - low)) / (high - low)).toFixed(2);
  const x = ({ seconds }) => ((100 * seconds) / end).toFixed(2);
  const line = (name) => {
    const turns = steps.map((step) => `H${x(step)}V${y(step[name])}`);
    return svg(`path.${name}`, { d: `M${x(steps[0])} ${y(steps[0][name])}${turns.join("")}H100` });
  };
  const [first, last] = [steps[0], steps.at(-1)];
  const time = counted(Math.round(last.seconds * 10) / 10, "second");
  const spoken = `In ${time}, points went from ${figure(first.points)} to ${figure(last.points)}, and the ceiling from ${figure(first.bound)} to ${figure(last.bound)}.`;
  return h(
    "figure.search",
    h(".axis", { "aria-hidden": true }, h("span", figure(high)), h("span", figure(low))),
    svg(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": spoken },
      line("bound"),
      line("points"),
    ),
    h(
      "figcaption.legend",
      h("span.key.line", "Best found"),
      h("span.key.dashed", "Ceiling"),
      h("span.until", time),
    ),
  );
}
