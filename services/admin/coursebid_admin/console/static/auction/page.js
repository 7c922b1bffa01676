// The frame around each tab of an auction: its name, what it needs, and unsaved edits.

import { forecast } from "../insight/forecast.js";
import { welfare } from "../insight/welfare.js";
import { whatIf } from "../insight/what_if.js";
import { auditLog } from "../records/audit.js";
import { exportsTab } from "../records/exports.js";
import { students } from "../roster/students.js";
import { attention } from "../rounds/attention.js";
import { courses } from "../setup/courses.js";
import { rules } from "../setup/rules.js";
import { saveBar } from "../setup/save_bar.js";
import { settings } from "../setup/settings.js";
import { orNull } from "../shared/api.js";
import { fill, h } from "../shared/dom.js";
import { failure, loading, notice, tabs } from "../shared/parts.js";
import { heading, nowhere } from "../widgets/blocks.js";
import { poll, region } from "../widgets/live.js";
import { Auction } from "./auction.js";
import { overview } from "./overview.js";
import { nameOf, stateBadge, stateOf } from "./words.js";

const POLL_SECONDS = 1;

const TABS = {
  "": { label: "Overview", view: overview },
  courses: { label: "Courses", view: courses },
  rules: { label: "Rules", view: rules },
  settings: { label: "Settings", view: settings },
  students: { label: "Students", view: students },
  forecast: { label: "Forecast", view: forecast, stages: ["draft", "running"] },
  "what-if": { label: "What if", view: whatIf, stages: ["running", "finished"] },
  welfare: { label: "Welfare", view: welfare, stages: ["finished"] },
  exports: { label: "Exports", view: exportsTab },
  log: { label: "Audit log", view: auditLog },
};

let kept;

export async function auctionPage({ id, tab = "" }, signal) {
  const opened = Object.hasOwn(TABS, tab) && (await open(id).catch(orNull));
  if (signal.aborted) return null;
  if (!opened) return nowhere();
  const { auction, bar } = opened;
  auction.forgetWatchers();
  const title = region((name) => heading(name, { beside: state.element, part: TABS[tab].label }));
  const state = region(stateBadge, "span", { role: "status" });
  const menu = region((stage) => tabsFor(auction, stage, tab));
  auction.watch(() => {
    title.show(nameOf(auction.summary));
    state.show(stateOf(auction.summary));
    menu.show(auction.summary.stage);
  });
  const top = [title.element, keepCurrent(auction, signal), attention(auction, tab === "")];
  const body = h(".stack", loading());
  // A quick tab arrives with its frame. A slow one must not hold the frame back.
  await Promise.race([
    show(TABS[tab].view, auction, body),
    new Promise((resolve) => setTimeout(resolve, 200)),
  ]);
  return !signal.aborted && h(".stack", top, menu.element, body, bar);
}

/** One auction is kept from tab to tab, so that a save under way ends where it can be seen. */
async function open(id) {
  const known = kept?.auction.id === id && kept;
  kept?.auction.forgetWatchers();
  if (known) return known.auction.refresh().then(() => known);
  const auction = await Auction.open(id);
  return (kept = { auction, bar: saveBar(auction.draft) });
}

async function show(view, auction, place) {
  try {
    fill(place, await view(auction));
  } catch (error) {
    if (error.status === undefined) throw error;
    fill(
      place,
      failure(error, () => show(view, auction, place)),
    );
  }
}

/** Returns the place where it says so when it cannot. */
function keepCurrent(auction, signal) {
  const say = (cause) =>
    cause && notice("warning", h("p", `This page is not up to date. ${cause}`));
  const warning = region(say, ".vanishes", { role: "status" });
  const onOutcome = (error) => warning.show(error?.message);
  poll(() => auction.refresh(), POLL_SECONDS, signal, onOutcome);
  return warning.element;
}

function tabsFor(auction, stage, current) {
  const href = (name) => (name ? `${auction.href}/${name}` : auction.href);
  const links = Object.entries(TABS)
    .filter(([name, { stages }]) => name === current || (stages?.includes(stage) ?? true))
    .map(([name, { label }]) => [href(name), label]);
  return tabs("Parts of the auction", links, href(current));
}
