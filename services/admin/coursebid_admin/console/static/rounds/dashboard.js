// A round in charts, kept current. While a round has no winners, the last round's stand in.

import { get, orNull } from "../shared/api.js";
import { invitation } from "../roster/invitation.js";
import { h } from "../shared/dom.js";
import { select } from "../widgets/inputs.js";
import { region } from "../widgets/live.js";
import { demandCard } from "./demand.js";
import { limitsCard, participationCard } from "./gauges.js";
import { solverCard } from "./solver.js";

/** Resolves to `{element, chooser}`. It follows the latest round until another is chosen. */
export async function dashboard(auction) {
  let chosen = null;
  const choose = (round) => {
    chosen = Number(round) || null;
    // A failure shows with the next poll, which tries the same.
    update().catch(() => {});
  };
  const chooser = region((last) => last > 1 && roundChooser(last, chosen, choose));
  const charts = chartsOf(auction);
  const reportOn = reports(auction);

  async function update() {
    const { status, stage } = auction.summary;
    const started = status && stage !== "cancelled";
    const wanted = chosen;
    const report = started && (await reportOn(wanted ?? status.round));
    const before = () => (report.round > 1 ? reportOn(report.round - 1) : null);
    const decided = report && (report.figures ? report : await before());
    if (wanted !== chosen) return;
    chooser.show(started ? status.round : 0);
    charts.element.hidden = !report;
    if (report) charts.show(report, decided);
  }

  await auction.watch(update);
  return { element: charts.element, chooser: chooser.element };
}

function chartsOf(auction) {
  const [participation, solver, limits] = [participationCard, solverCard, limitsCard].map((draw) =>
    region(draw),
  );
  const demand = demandCard(auction);
  const cards = h(".gauges", participation.element, solver.element, limits.element);
  const inviting = region((isWanted) => isWanted && invitation(auction));
  function show(report, decided) {
    inviting.show(report.round === 1 && report.state === "open" && !report.participants);
    const searched = report.state === "solving" ? report : decided;
    participation.show(report.participants, report.students, pick(decided, "round", "figures"));
    solver.show(pick(searched, "round", "progress", "figures"), report.state === "needs_attention");
    limits.show(pick(decided, "round", "limits_used"));
    demand.show(report, decided);
  }
  return { element: h(".stack", inviting.element, cards, demand.element), show };
}

const pick = (object, ...names) =>
  object && Object.fromEntries(names.map((name) => [name, object[name]]));

/** Winners are costly to fetch, and stay the same while committed or waiting for approval. */
function reports(auction) {
  const known = new Map();
  const stands = ({ state, round, attempt }) => {
    const { status } = auction.summary;
    const waits = state === "awaiting_approval" && status.state === state;
    return state === "committed" || (waits && status.round === round && status.attempt === attempt);
  };
  return async (number) => {
    if (!known.get(number) || !stands(known.get(number))) {
      known.set(number, await get(`${auction.url}/rounds/${number}`).catch(orNull));
    }
    return known.get(number);
  };
}

function roundChooser(last, chosen, choose) {
  const earlier = Array.from({ length: last - 1 }, (_, index) => last - 1 - index);
  const options = [["", "Latest round"], ...earlier.map((round) => [round, `Round ${round}`])];
  const attributes = { "aria-label": "Round to show", class: "compact", "data-key": "round" };
  return select(options, chosen ?? "", choose, attributes);
}
