// What a started auction is doing now, and the ways to steer it.

import { stateOf } from "../auction/words.js";
import { h } from "../shared/dom.js";
import { countdown, dateTime } from "../shared/time.js";
import { button, downloadButton, linkButton } from "../widgets/blocks.js";
import { region } from "../widgets/live.js";
import { cancelAuction } from "./cancelling.js";
import { closeRound, endBidding, extend } from "./clock.js";

export function controls(auction) {
  const panel = region((state, status) => state !== "draft" && draw(auction, state, status));
  auction.watch(() => {
    const { round = 1, closes_at, ends_at, paused } = auction.summary.status ?? {};
    panel.show(stateOf(auction.summary), { round, closes_at, ends_at, paused });
  });
  return panel.element;
}

function draw(auction, state, status) {
  const [title, text] = situation(state, status);
  const minor = (label, action, look = "") =>
    button(label, action, { look: `.quiet.small${look}` });
  const steerable = !["opening", "finishing", "finished", "cancelled"].includes(state);
  return h(
    "section.card.controls",
    h(".lead", h("h2", title), h("p.hint", text)),
    h(".row.vanishes", mainActions(auction, state, status)),
    h(
      ".row.minor.vanishes",
      state === "open" && linkButton("Sign-in links", `${auction.href}/students`, ".quiet.small"),
      steerable && !status.paused && minor("Pause", () => auction.act("/pause")),
      steerable && minor("Extend", () => extend(auction)),
      state !== "cancelled" && minor("Cancel the auction", () => cancelAuction(auction)),
    ),
  );
}

function mainActions(auction, state, { round, paused }) {
  const end = (look) => button("End and publish", () => endBidding(auction, round), { look });
  if (state === "finished") {
    const save = (label, name) =>
      downloadButton(label, `${auction.url}/exports/${name}?format=xlsx`);
    return [
      save("Offering", "offering"),
      save("Enrolments", "enrolments"),
      linkButton("More exports", `${auction.href}/exports`, ".small"),
    ];
  }
  if (state === "open")
    return [
      button("Close this round", () => closeRound(auction, round)),
      end(round > 1 ? ".primary" : ""),
    ];
  const resume = button("Resume", () => auction.act("/resume"), { look: ".primary" });
  return paused && state !== "cancelled" && [state === "paused" && end(""), resume];
}

function situation(state, { round, closes_at, ends_at }) {
  const end = ends_at
    ? `The auction ends ${dateTime(ends_at)}, or after`
    : "The auction ends after";
  const waiting = [`Round ${round} is closed`, "No bids are taken meanwhile, and none is lost."];
  return (
    {
      opening: [`Round ${round} is opening`, "This takes a moment."],
      open: closes_at && [
        [`Round ${round} closes in `, countdown(closes_at)],
        `${dateTime(closes_at)}. ${end} a round without a new bid.`,
      ],
      paused: [
        `Round ${round} is paused`,
        "The clock is stopped and no bids are taken. The round keeps the time that it had left.",
      ],
      solving: [
        `Finding the winners of round\u00a0${round}`,
        "The result is checked against your rules before anyone sees it.",
      ],
      awaiting_approval: [
        `Review round ${round}`,
        "Below are the courses that would run, and the Students tab has who would get them.",
      ],
      finishing: [
        "Publishing the offering",
        "Students are being told, and their points withdrawn.",
      ],
      finished: [
        "The offering is published",
        "Students can see their courses. If you cancel a course now, its students are refunded.",
      ],
      cancelled: [
        "This auction was cancelled",
        "Nobody keeps a seat from it, and every point paid in it is refunded.",
      ],
    }[state] ?? waiting
  );
}
