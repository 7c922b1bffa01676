// Everything that can be downloaded.

import { stateOf } from "../auction/words.js";
import { download } from "../shared/api.js";
import { h } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { dialog } from "../shared/overlays.js";
import { field, notice } from "../shared/parts.js";
import { button, cardHead, downloadButton, form } from "../widgets/blocks.js";
import { select, textInput } from "../widgets/inputs.js";
import { region } from "../widgets/live.js";

export function exportsTab(auction) {
  const page = region((stage, rounds) => downloads(auction, stage, rounds), ".stack");
  auction.watch(() => page.show(auction.summary.stage, committedRounds(auction.summary)));
  return page.element;
}

function committedRounds(summary) {
  if (!summary.status) return 0;
  return summary.status.round - (["finishing", "finished"].includes(stateOf(summary)) ? 0 : 1);
}

export const bothFormats = (name, url) => [
  downloadButton("Excel", `${url}?format=xlsx`, { name: `${name} as Excel` }),
  downloadButton("CSV", `${url}?format=csv`, { name: `${name} as CSV` }),
];

function downloads(auction, stage, rounds) {
  const url = (name) => `${auction.url}/exports/${name}`;
  const decided = rounds > 0 && stage !== "cancelled";
  const later = h("span.hint", stage === "cancelled" ? "None" : "After the first round");
  const line = (title, about, actions) =>
    h(
      "li.entry",
      h(".lead", h("h3", title), h("p.hint", about)),
      h(".row", actions || later.cloneNode(true)),
    );
  const roster = button([icon("download"), "OneRoster"], () => oneRoster(url("oneroster")), {
    look: ".small",
    key: "oneroster",
  });
  return [
    stage === "running" &&
      decided &&
      notice(
        "info",
        h(
          "p",
          `The auction has not ended, so the offering and the enrolments are as of round ${rounds} and may change.`,
        ),
      ),
    h(
      "section.card.flush",
      cardHead("Exports"),
      h(
        "ul.lines",
        line(
          "Offering",
          "The courses that run, with students, seats and sections.",
          decided && bothFormats("Offering", url("offering")),
        ),
        line(
          "Enrolments",
          "A row for each student in each course.",
          decided && bothFormats("Enrolments", url("enrolments")),
        ),
        line(
          "Enrolments for other systems",
          "A OneRoster 1.1 package of CSV files, for a learning platform or a student system.",
          decided && roster,
        ),
        line(
          "Ledger",
          "Every point given, paid and refunded in this auction, with the balance that it left.",
          bothFormats("Ledger", url("ledger")),
        ),
        line("Set-up and roster", "The tables of this auction, to edit and upload again.", [
          downloadButton("Excel", url("setup"), { name: "Set-up as Excel" }),
          downloadButton("CSV", `${url("setup")}?format=zip`, { name: "Set-up as CSV" }),
        ]),
        line(
          "A round, for anyone to check",
          "Its bids under pseudonyms, its lottery seed and its result, for coursebid verify and coursebid solve.",
          rounds > 0 && roundExport(auction, rounds),
        ),
      ),
    ),
  ];
}

function roundExport(auction, rounds) {
  let chosen = rounds;
  const options = Array.from({ length: rounds }, (_, index) => [
    rounds - index,
    `Round ${rounds - index}`,
  ]);
  return [
    select(options, rounds, (round) => (chosen = round), {
      "aria-label": "Round to export",
      class: "compact",
    }),
    button([icon("download"), "Zip"], () => download(`${auction.url}/rounds/${chosen}/export`), {
      look: ".small",
      name: "Round as Zip",
    }),
  ];
}

function oneRoster(url) {
  const query = new URLSearchParams();
  const input = (name, type) =>
    textInput("", (text) => query.set(name, text), { type, required: true });
  const fields = [
    field(
      "School",
      input("school", "text"),
      "Keep the name and the dates the same, and importing again updates the first import.",
    ),
    h(
      ".fields",
      field("First day of term", input("starts", "date")),
      field("Last day of term", input("ends", "date")),
    ),
  ];
  return dialog("OneRoster package", (close) =>
    form(fields, "Download", () => download(`${url}?${query}`).then(close)),
  );
}
