// Where an auction stands, in one line.

import { h } from "../shared/dom.js";
import { badge } from "../shared/parts.js";
import { countdown, dateTime, secondsUntil } from "../shared/time.js";

const URGENT_SECONDS = 300;

const CLOSED = {
  announced: () => ["plain", "About to open", "The first round opens in a moment."],
  open: (round) => ["plain", `Round ${round} has closed`, "The winners are being worked out."],
  sealed: (round) => CLOSED.open(round),
  committed: (round) => ["plain", `Round ${round} is decided`, "Bidding is closed just now."],
  finished: () => ["good", "Finished", "The result is final."],
  cancelled: () => ["bad", "Cancelled", "No bid stands."],
  paused: (round) => ["warning", `Round ${round} is paused`, "Your last submission stands."],
};

export function isOpen({ phase, closes_at }) {
  return phase === "open" && closes_at !== null && secondsUntil(closes_at) > 0;
}

export const isPaused = ({ phase, closes_at }) => phase === "open" && closes_at === null;

/** `onClose` is called when the countdown runs out. */
export function deadline(place, onClose) {
  if (!isOpen(place)) {
    const [tone, state, more] = CLOSED[isPaused(place) ? "paused" : place.phase](place.round);
    return [badge(tone, state), h("span.muted", more)];
  }
  const closes = h("time", { datetime: place.closes_at }, dateTime(place.closes_at));
  return [
    badge("info", `Round ${place.round}`),
    h("strong", timeLeft(place, onClose)),
    h("span.muted", "Closes ", closes),
  ];
}

export function timeLeft(place, onClose) {
  const left = h("span.nowrap");
  const onTick = (seconds) => {
    left.classList.toggle("urgent", seconds < URGENT_SECONDS);
    if (seconds <= 0) onClose();
  };
  left.append(countdown(place.closes_at, onTick), " left");
  return left;
}
