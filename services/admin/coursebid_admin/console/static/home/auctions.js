// Every auction, with those that need a person first.

import { nameOf, needsPerson, stateBadge, stateOf } from "../auction/words.js";
import { get, path } from "../shared/api.js";
import { h, own } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { empty, notice } from "../shared/parts.js";
import { counted } from "../shared/phrases.js";
import { date, dateTime } from "../shared/time.js";
import { heading, linkButton } from "../widgets/blocks.js";
import { onChange, poll, region } from "../widgets/live.js";
import { paged } from "../widgets/paging.js";

const POLL_SECONDS = 3;

const link = (auction) =>
  h("a", { href: path`#/auctions/${auction.id}`, "data-key": auction.id }, own(nameOf(auction)));

export async function auctions(_, signal) {
  const waiting = region((some) => some.map(callFor), ".stack.tight.vanishes");
  const list = paged("auctions", {
    words: (auction) => [nameOf(auction)],
    draw: (page) => h("ul.lines", page.map(line)),
  });
  const welcome =
    "Bring a spreadsheet of courses and one of students. You can have bidding open in a few minutes.";
  const none = empty(
    "upload",
    "No auctions yet",
    welcome,
    linkButton("Set up the first auction", "#/new", ".primary"),
  );
  const show = onChange((all) => {
    waiting.show(all.filter(needsPerson));
    list.show(all);
    none.hidden = all.length > 0;
  });
  const read = async () => show((await get("/v1/auctions")).auctions);
  await read();
  poll(read, POLL_SECONDS, signal);
  const actions = [
    linkButton("Across years", "#/years", ".quiet"),
    linkButton("Access", "#/access", ".quiet"),
    linkButton([icon("plus"), "New auction"], "#/new", ".primary"),
  ];
  return h(
    ".stack",
    heading("Auctions", { back: false, actions }),
    waiting.element,
    h(".card.flush", none, list.element),
  );
}

const callFor = (auction) =>
  notice("warning", h("p", h("strong", link(auction)), ": ", auction.status.waiting_for));

function line(auction) {
  const { stage, status, students, created_at } = auction;
  const facts = [
    stage === "running" && status && `Round ${status.round}`,
    stage === "running" && status?.state === "open" && `closes ${dateTime(status.closes_at)}`,
    counted(students, "student"),
    `made ${date(created_at)}`,
  ];
  return h(
    "li.auction",
    h(".lead", h("h2", link(auction)), h("p.hint", facts.filter(Boolean).join(" · "))),
    stateBadge(stateOf(auction)),
  );
}
