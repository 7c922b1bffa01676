// What auctions did for students, in the charts that the server draws.

import { bothFormats } from "../records/exports.js";
import { get } from "../shared/api.js";
import { h } from "../shared/dom.js";
import { empty, notice } from "../shared/parts.js";
import { card, cardHead, downloadButton, heading, linkButton } from "../widgets/blocks.js";

const PATIENT = { seconds: 120 };

export async function welfare(auction) {
  if (auction.summary.stage !== "finished") {
    return h(
      ".card",
      empty("clock", "No welfare figures", "They are worked out for an auction that has finished."),
    );
  }
  const { charts, notes } = await get(`${auction.url}/welfare`, PATIENT);
  const actions = [
    linkButton("Across years", "#/years", ".quiet.small"),
    downloadButton("Report", `${auction.url}/welfare/report`),
    downloadButton("Research tables", `${auction.url}/welfare/export`),
  ];
  const about =
    "The report is one page to pass on. The research tables name students by pseudonyms.";
  return [
    h("section.card.flush", cardHead("What the auction did for students", about, actions)),
    gallery(charts),
    notes.length > 0 &&
      notice(
        "plain",
        notes.map((note) => h("p", note)),
      ),
  ];
}

export async function years() {
  const { years: finished, charts } = await get("/v1/welfare", PATIENT);
  const tooFew = () => h(".card", empty("clock", "Nothing to compare yet", charts[0]?.sentence));
  const about = "Every point given, paid and refunded, in all auctions.";
  const ledger = h(
    "section.card.flush",
    cardHead("The whole ledger", about, bothFormats("Ledger", "/v1/exports/ledger")),
  );
  return h(
    ".stack",
    heading("Across years"),
    finished.length > 1 ? gallery(charts) : tooFew(),
    ledger,
  );
}

function gallery(charts) {
  return h(
    ".gallery.vanishes",
    charts.map(({ title, sentence, svg }) => card(title, sentence, svg && drawing(svg))),
  );
}

/** The server has escaped every name in it. */
const drawing = (svg) => new DOMParser().parseFromString(svg, "text/html").querySelector("svg");
