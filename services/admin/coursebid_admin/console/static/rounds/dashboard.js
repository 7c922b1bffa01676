// A round in charts, kept current. While a round has no winners, the last round's stand in.

import { get, orNull } from "../shared/api.js";
import { h } from "../shared/dom.js";
import { select } from "../widgets/inputs.js";
import { region } from "../widgets/live.js";
import { demandCard } from "./demand.js";
import { limitsCard, participationCard } from "./gauges.js";
import { solverCard } from "./solver.js";

/** Follows the current round, unless `pinned` is the number of one. */
export async function dashboard(auction, pinned) {
  const chooser = region((number, last) => last > 1 && roundChooser(auction, number, last, pinned));
  const participation = region(participationCard);
  const solver = region(solverCard);
  const limits = region(limitsCard);
  const demand = demandCard(auction);
  const cards = h(".gauges", participation.element, solver.element, limits.element);
  const element = h(".stack", { hidden: true }, chooser.element, cards, demand.element);
  const reportOn = reports(auction);

  await auction.watch(async () => {
    const { status, stage } = auction.summary;
    const report = status && stage !== "cancelled" && (await reportOn(pinned || status.round));
    element.hidden = !report;
    if (!report) return;
    const decided = report.figures
      ? report
      : report.round > 1
        ? await reportOn(report.round - 1)
        : null;
    chooser.show(report.round, status.round);
    participation.show(
      report.participants,
      report.students,
      decided && pick(decided, "round", "figures"),
    );
    const searched = report.state === "solving" ? report : decided;
    solver.show(searched && pick(searched, "round", "state", "progress", "figures"));
    limits.show(decided && pick(decided, "round", "limits_used"));
    demand.show(report, decided);
  });
  return element;
}

const pick = (object, ...names) => Object.fromEntries(names.map((name) => [name, object[name]]));

/** A committed round never changes, so it is fetched once. */
function reports(auction) {
  const committed = new Map();
  return async (number) => {
    const report =
      committed.get(number) ?? (await get(`${auction.url}/rounds/${number}`).catch(orNull));
    if (report?.state === "committed") committed.set(number, report);
    return report;
  };
}

function roundChooser(auction, number, last, pinned) {
  const earlier = Array.from({ length: last - 1 }, (_, index) => last - 1 - index);
  const options = [
    ["", `Round ${last}, the latest`],
    ...earlier.map((round) => [round, `Round ${round}`]),
  ];
  const go = (round) => location.assign(round ? `${auction.href}/rounds/${round}` : auction.href);
  const control = select(options, pinned && number < last ? number : "", go, {
    class: "compact",
    "data-key": "round",
  });
  return h("label.row.small.muted", "Showing", control);
}
