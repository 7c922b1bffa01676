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
import { nameOf, stateBadge } from "./words.js";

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

export async function auctionPage({ id, tab = "", round }, signal) {
  const auction = Object.hasOwn(TABS, tab) && (await Auction.open(id).catch(orNull));
  if (!auction) return nowhere();
  const body = h(".stack", loading());
  const draw = () =>
    Promise.resolve(TABS[tab].view(auction, { round: Number(round) })).then(
      (content) => fill(body, content),
      (error) => {
        if (error.status === undefined) throw error;
        fill(body, failure(error, draw));
      },
    );
  const title = region((name) => heading(name, { beside: state.element, part: TABS[tab].label }));
  const state = region(stateBadge, "span", { role: "status" });
  const menu = region((stage) => tabsFor(auction, stage, tab));
  const connection = region(
    (error) => error && notice("warning", h("p", `This page is not up to date. ${error}`)),
  );
  auction.watch(() => {
    const { stage, status } = auction.summary;
    title.show(nameOf(auction.summary));
    state.show({ stage, status: status && { state: status.state } });
    menu.show(stage);
  });
  // A quick tab arrives with its frame. A slow one must not hold the frame back.
  await Promise.race([draw(), new Promise((resolve) => setTimeout(resolve, 200))]);
  poll(
    () => auction.refresh(),
    POLL_SECONDS,
    signal,
    (error) => connection.show(error?.message),
  );
  const top = [title.element, connection.element, attention(auction, tab === "" && !round)];
  return h(".stack", top, menu.element, body, saveBar(auction));
}

function tabsFor(auction, stage, current) {
  const href = (name) => (name ? `${auction.href}/${name}` : auction.href);
  const links = Object.entries(TABS)
    .filter(([name, { stages }]) => name === current || (stages?.includes(stage) ?? true))
    .map(([name, { label }]) => [href(name), label]);
  return tabs("Parts of the auction", links, href(current));
}
