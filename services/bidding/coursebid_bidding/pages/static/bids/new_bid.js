// The dialog that turns a course into a bid.

import { isOpen } from "../auction/deadline.js";
import { lastPrice } from "../courses/demand.js";
import { clashesOf, timesOf } from "../courses/meetings.js";
import { bundleLabel, courseName } from "../courses/names.js";
import { fill, h, isolated } from "../shared/dom.js";
import { dialog } from "../shared/overlays.js";
import { field, notice } from "../shared/parts.js";
import { counted, listed } from "../shared/phrases.js";
import { payingRule } from "./allowance.js";
import { changed, grouped, placeOf } from "./edits.js";
import { pointsInput, requirePoints } from "./points_input.js";
import { submit } from "./submitting.js";

/** A course that already has a bid of its own gets that bid's points changed instead. */
export async function newBid(auction, id, { insteadOf } = {}) {
  const course = auction.course(id);
  const existing = insteadOf ? undefined : singleBidOn(auction.draft.bids, id);
  const ways = existing ? [repricing(existing)] : waysToAdd(auction.draft.bids, id);
  const first = ways.findIndex(
    (way) => insteadOf && way.insteadOf && placeOf([way.insteadOf], insteadOf) === 0,
  );
  const answer = await dialog(["Bid on ", courseName(course)], (close) => {
    const { available } = auction.place;
    const have = `You have ${counted(available, "point")}.`;
    const points = pointsInput({ value: existing?.points, autofocus: true, enterkeyhint: "done" });
    const hint = h("p.hint");
    const explain = () => fill(hint, ways[how.value].hint);
    const options = ways.map((way, value) => h("option", { value }, way.label));
    const how = h("select", { value: Math.max(0, first), onchange: explain }, options);
    const [verb, later] = existing ? ["Change", "Change the bid"] : ["Add", "Add to my bids"];
    const now = h("button.button", `${verb} and submit`);
    const onsubmit = (event) => {
      event.preventDefault();
      const given = requirePoints(points, available, have);
      if (given !== null)
        close({ way: ways[how.value], given, submitNow: event.submitter === now });
    };
    return h(
      "form.stack",
      { onsubmit },
      course.meets.length > 0 && h("p.hint", timesOf(course)),
      clashNotice(auction, course),
      field("Points", points, `${have} ${payingRule(auction.place)} ${lastPrice(course)}`),
      ways.length > 1 && h(".stack.tight", field("With your other bids", how), explain()),
      h(".row.filled", h("button.button.primary", later), isOpen(auction.place) && now),
    );
  });
  if (!answer) return;
  auction.draft.edit((bids) => answer.way.apply(bids, answer.given));
  if (answer.submitNow) await submit(auction);
}

export const singleBidOn = (bids, id) =>
  bids.find(({ courses }) => courses.length === 1 && courses[0] === id);

function repricing(bid) {
  const apply = (bids, points) => {
    const place = placeOf(bids, bid);
    return place < 0 ? [...bids, { ...bid, points }] : changed(bids, place, { points });
  };
  return { apply };
}

function waysToAdd(shown, id) {
  const alone = (bids, points) => [...bids, { courses: [id], points }];
  const beside = (other, combine) => (bids, points) => {
    const place = placeOf(bids, other);
    return place < 0 ? alone(bids, points) : combine(bids, points, place);
  };
  const eitherOr = (other) => ({
    label: `Either this or ${bundleLabel(other)}`,
    hint: "At most one of the two wins.",
    insteadOf: other,
    apply: beside(other, (bids, points, place) => grouped(alone(bids, points), bids.length, place)),
  });
  const bundled = (other) => ({
    label: `In a bundle with ${bundleLabel(other)}`,
    hint: `You win all of it or none. These points are added to that bid's ${counted(other.points ?? 0, "point")}.`,
    apply: beside(other, (bids, points, place) =>
      changed(bids, place, { courses: [...other.courses, id], points: other.points + points }),
    ),
  });
  return [
    { label: "On its own", hint: "It can win beside your other bids.", apply: alone },
    ...shown.map(eitherOr),
    ...shown.filter((other) => !other.courses.includes(id)).map(bundled),
  ];
}

function clashNotice(auction, course) {
  const rivals = clashesOf(course, auction.myCourses);
  if (!rivals.length) return null;
  return notice(
    "warning",
    h("p", `It meets at the same time as ${listed(rivals.map(isolated))}, so you cannot win both.`),
  );
}
