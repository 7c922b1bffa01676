// What surrounds every view of an auction: its name, deadline, tabs and the way to submit.

import { submitBar } from "../bids/submit_bar.js";
import { signIn } from "../shared/api.js";
import { fill, h, isolated, own } from "../shared/dom.js";
import { notice, tabs } from "../shared/parts.js";
import { news } from "../standing/news.js";
import { nameOf } from "./auction.js";
import { deadline } from "./deadline.js";
import { redrawn } from "./drawing.js";

export function frame(auction, allTabs, chosen, signal) {
  const name = nameOf(auction.place);
  document.title = `${chosen.title} · ${isolated(name)}`;
  const links = allTabs.map(({ key, title }) => [auction.link(key), title]);
  const clock = h("p.row.deadline");
  const drawClock = () => fill(clock, deadline(auction.place, drawClock));
  auction.watch(["place"], signal, drawClock);
  // The tab that shows the standing itself only has the news read aloud.
  const newsPlace = h(chosen.key === "standing" ? ".unseen" : ".optional", { role: "status" });
  return h(
    ".stack.auction",
    h("header", h("h1", own(name)), h("a.small", { href: "#/auctions" }, "All auctions"), clock),
    tabs("This auction", links, auction.link(chosen.key)),
    redrawn(
      auction,
      ["connection"],
      signal,
      () => trouble(auction),
      h(".optional", { role: "status" }),
    ),
    redrawn(
      auction,
      ["standing"],
      signal,
      () => news(auction, { linked: chosen.key !== "standing" }),
      newsPlace,
    ),
    chosen.view(auction, signal),
    submitBar(auction, signal),
  );
}

function trouble({ connection, draft }) {
  if (connection === "live") return null;
  if (connection === "lost") {
    return notice(
      "warning",
      h(
        "p",
        "There is no connection, so this page may be out of date. You can still edit your bids.",
      ),
    );
  }
  const again = h("button.button.small", { type: "button", onclick: signIn }, "Sign in again");
  return notice(
    "warning",
    h("p", "Your session has ended. ", draft.changed && draft.whereKept),
    again,
  );
}
