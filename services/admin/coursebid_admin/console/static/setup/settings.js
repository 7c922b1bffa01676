// The auction's name, its clock, and how its rounds work.

import { APPROVAL, PRICING, ROUNDS } from "../auction/words.js";
import { fill, h } from "../shared/dom.js";
import { field } from "../shared/parts.js";
import { card } from "../widgets/blocks.js";
import { choices, momentInput, numberInput, select, textInput } from "../widgets/inputs.js";

const UNITS = { day: 86400, hour: 3600, minute: 60, second: 1 };

/** In the largest unit that leaves a whole number: `[2, "day"]`. */
export function roundLength(seconds) {
  if (typeof seconds !== "number") return [seconds, "day"];
  const unit = Object.keys(UNITS).find((name) => seconds % UNITS[name] === 0) ?? "second";
  return [seconds / UNITS[unit], unit];
}

export function settings(auction) {
  const { draft } = auction;
  const place = h("fieldset.halves", { disabled: auction.isOver, "aria-label": "Settings" });
  const setter = (object, name) => (value) => {
    object[name] = value;
    draft.edited();
  };
  draft.watch(() => {
    const { setup } = draft;
    const started = auction.summary.stage !== "draft";
    const choice = (title, name, options, disabled) =>
      card(
        title,
        disabled && "Fixed since the start.",
        choices(title, options, setup[name], setter(setup, name), { disabled }),
      );
    fill(
      place,
      h(
        ".stack",
        card("Name and schedule", null, schedule(setup, setter, started)),
        choice("Approval", "approval", APPROVAL, false),
      ),
      h(
        ".stack",
        choice("Rounds", "rounds", ROUNDS, started),
        choice("Pricing", "pricing", PRICING, started),
      ),
    );
  });
  return place;
}

function schedule(setup, setter, started) {
  const clock = setup.schedule;
  let [count, unit] = roundLength(clock.round_seconds);
  const setLength = (...length) => {
    [count, unit] = length;
    setter(clock, "round_seconds")(typeof count === "number" ? count * UNITS[unit] : count);
  };
  const units = Object.keys(UNITS).map((name) => [name, `${name}s`]);
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return [
    field("Name", textInput(setup.name, setter(setup, "name")), "Students see it."),
    h(
      ".fields.narrow",
      field(
        "Length of a round",
        numberInput(count, (read) => setLength(read, unit)),
        started && "From the next round on.",
      ),
      field(
        "Unit",
        select(units, unit, (chosen) => setLength(count, chosen)),
      ),
    ),
    field(
      "End of the auction",
      momentInput(clock.ends_at, setter(clock, "ends_at")),
      `In your time zone, ${zone}. If empty, rounds go on until one brings no new bid.`,
    ),
    field(
      "Seconds to find winners",
      numberInput(clock.solve_seconds, setter(clock, "solve_seconds")),
      "At most, after each round. Only a large auction gains from more.",
    ),
  ];
}
