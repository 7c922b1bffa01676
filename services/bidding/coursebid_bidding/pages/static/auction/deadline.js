// Where an auction stands, in one line.

import { h } from "../shared/dom.js";
import { badge } from "../shared/parts.js";
import { countdown, dateTime, secondsUntil } from "../shared/time.js";

const URGENT_SECONDS = 300;

const CLOSED = {
  announced: () => ["plain", "About to open", "The first round opens in a moment."],
  open: (round) => ["plain", `Round ${round} has closed`, "The winners are being worked out."],
  sealed: (round) => CLOSED.open(round),
  committed: (round) => ["plain", `Round ${round} is decided`, ""],
  finished: () => ["good", "Finished", "The result is final."],
  cancelled: () => ["bad", "Cancelled", "No bid stands."],
  paused: (round) => ["warning", `Round ${round} is paused`, "Your last submission stands."],
};

export function isOpen({ phase, closes_at }) {
  return phase === "open" && closes_at !== null && secondsUntil(closes_at) > 0;
}

/** `onClose` is called when the countdown runs out. */
export function deadline(place, onClose) {
  if (!isOpen(place)) {
    const paused = place.phase === "open" && place.closes_at === null;
    const [tone, state, more] = CLOSED[paused ? "paused" : place.phase](place.round);
    return [badge(tone, state), h("span.muted", more)];
  }
  const left = h("strong.nowrap");
  const onTick = (seconds) => {
    left.classList.toggle("urgent", seconds < URGENT_SECONDS);
    if (seconds <= 0) onClose();
  };
  left.append(countdown(place.closes_at, onTick), " left");
  const closes = h("time", { datetime: place.closes_at }, dateTime(place.closes_at));
  return [badge("info", `Round ${place.round}`), left, h("span.muted", "Closes ", closes)];
}
