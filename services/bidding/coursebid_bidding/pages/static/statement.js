// The balance, and every movement of the student's points.

import { fetched } from "./auction/drawing.js";
import { courseName } from "./courses/names.js";
import { h, own } from "./shared/dom.js";
import { stats, table } from "./shared/parts.js";
import { figure } from "./shared/phrases.js";
import { date } from "./shared/time.js";

const KINDS = { allotment: "Points for your programme", charge: "Seat in ", refund: "Refund for " };

export function statementView(auction, signal) {
  return fetched(auction, ["place", "standing"], signal, async () => {
    const [account, { entries }, { auctions }] = await Promise.all(
      ["/v1/me", "/v1/me/ledger", "/v1/auctions"].map(auction.getMine),
    );
    const names = new Map(auctions.map(({ id, name }) => [id, name]));
    const columns = [
      { title: "What", cell: (entry) => described(auction, entry, names.get(entry.auction)) },
      { title: "Points", number: true, cell: ({ points }) => signed(points) },
      { title: "Balance", number: true, cell: ({ balance }) => figure(balance) },
    ];
    return h(
      ".halves",
      h(
        "section.card.stack",
        h("h2", "Your points"),
        stats(
          ["Balance", figure(account.points)],
          account.reserved > 0 && ["Set aside for your bids", figure(account.reserved)],
        ),
        h(
          "p.hint",
          "Points are given once, for your whole programme. What you keep goes on to the next auction.",
        ),
      ),
      h(".card.flush", table("Statement of points", columns, withBalances(entries))),
    );
  });
}

function withBalances(entries) {
  let balance = 0;
  return entries.map((entry) => ({ ...entry, balance: (balance += entry.points) }));
}

const signed = (points) => `${points < 0 ? "−" : points > 0 ? "+" : ""}${figure(Math.abs(points))}`;

function described(auction, entry, auctionName) {
  const course = entry.auction === auction.id ? auction.course(entry.course) : { id: entry.course };
  return [
    h("p", KINDS[entry.kind], entry.course && courseName(course)),
    h("p.hint", date(entry.at), auctionName && [" · ", own(auctionName)]),
  ];
}
