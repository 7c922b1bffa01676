// The study plan, which the student keeps from one auction to the next.

import { fetched } from "../auction/drawing.js";
import { fill, h, isolated } from "../shared/dom.js";
import { toast } from "../shared/overlays.js";
import { listed } from "../shared/phrases.js";
import { requirements, suggestions } from "./advice.js";
import { adder, chips, wantedList } from "./lists.js";
import { changePlan, loadPlan } from "./saving.js";

export function planView(auction, signal) {
  const courses = [...auction.courses.values()];
  const [wanted, interests, passed] = [h(""), h(".optional"), h(".optional")];
  let redraw;

  async function save(list, change) {
    await changePlan(auction, list, change);
    toast("Your plan is saved.");
    await redraw();
  }

  // The boxes to type in stand outside what is drawn again.
  async function draw(again) {
    redraw = again;
    const [plan, advice] = await Promise.all([loadPlan(auction), auction.get("/plan")]);
    fill(wanted, wantedList(auction, advice.wanted, save));
    fill(interests, chips("interests", plan.interests, save));
    fill(passed, chips("passed", plan.passed, save));
    return [requirements(advice), suggestions(auction, advice)];
  }

  const section = (title, hint, ...content) =>
    h("section.card.stack", h("", h("h2", title), h("p.hint", hint)), content);
  return h(
    ".halves",
    h(
      ".stack",
      section(
        "Courses you want",
        "The most wanted first. Your agent proposes bids from this list.",
        wanted,
        adder("Add a course you want", "wanted", save, courses),
      ),
      section(
        "Interests",
        "Words to look for in titles and areas.",
        interests,
        adder("Add an interest", "interests", save),
      ),
      section(
        "Courses passed",
        onRecord(auction.place.passed),
        passed,
        adder("Add a course you passed", "passed", save, courses),
      ),
    ),
    fetched(auction, ["courses", "draft"], signal, draw, h(".stack")),
  );
}

function onRecord(ids) {
  const record = ids.length ? `On record: ${listed(ids.map(isolated))}.` : "None is on record.";
  return `${record} You can note others, but only the record decides what you may bid on.`;
}
