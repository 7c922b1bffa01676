// The student's site: which view each address shows.

import { agentView } from "./agent/view.js";
import { Auction, isOver } from "./auction/auction.js";
import { frame } from "./auction/frame.js";
import { auctionList } from "./auction/list.js";
import { follow } from "./auction/live.js";
import { bidsView } from "./bids/view.js";
import { coursesView } from "./courses/view.js";
import { planView } from "./plan/view.js";
import { signedInStudent } from "./session.js";
import { get, orNull } from "./shared/api.js";
import { h } from "./shared/dom.js";
import { empty } from "./shared/parts.js";
import { route } from "./shared/router.js";
import { standingView } from "./standing/view.js";
import { statementView } from "./statement.js";

const TABS = [
  { key: "courses", title: "Courses", view: coursesView },
  { key: "bids", title: "My bids", view: bidsView },
  { key: "standing", title: "Standing", view: standingView },
  { key: "plan", title: "Plan", view: planView },
  { key: "agent", title: "Agent", view: agentView },
  { key: "points", title: "Points", view: statementView },
];

let current = null;

async function opened(id, signal) {
  if (current?.auction.id === id) return current.auction;
  const auction = await Auction.open(id, await signedInStudent());
  if (signal.aborted) return auction;
  current?.following.abort();
  current = { auction, following: new AbortController() };
  follow(auction, current.following.signal);
  return auction;
}

async function auctionPage({ id, tab }, signal) {
  const auction = await opened(id, signal).catch(orNull);
  if (!auction) return nowhere();
  const key = tab ?? (isOver(auction.place) ? "standing" : "courses");
  const chosen = TABS.find((candidate) => candidate.key === key);
  return chosen ? frame(auction, TABS, chosen, signal) : nowhere();
}

async function myAuctions() {
  const [{ auctions }, student] = await Promise.all([get("/v1/auctions"), signedInStudent()]);
  return { auctions, student };
}

/** Goes straight to the auction that the student has come for, where that is plain. */
async function home(_, signal) {
  const { auctions, student } = await myAuctions();
  const running = auctions.filter((auction) => !isOver(auction));
  const likely = running.length ? running : auctions.slice(0, 1);
  return likely.length === 1 ? auctionPage(likely[0], signal) : auctionList({ auctions, student });
}

function nowhere() {
  document.title = "Not found · coursebid";
  const back = h("a.button", { href: "#/auctions" }, "Your auctions");
  return [
    h("h1.unseen", "Not found"),
    h(".card", empty("search", "There is no such page", "Check the address.", back)),
  ];
}

route(document.getElementById("main"), {
  "/": home,
  "/auctions": async () => auctionList(await myAuctions()),
  "/auctions/:id": auctionPage,
  "/auctions/:id/:tab": auctionPage,
  "*": nowhere,
});
