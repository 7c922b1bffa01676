// Moments in the reader's own time zone, and the time left by the server's clock.

import { h } from "./dom.js";

// The pages are in English; a reader's kind of English still decides the order and the clock.
const LOCALE = navigator.languages.find((tag) => /^en(-[A-Z]{2})?$/.test(tag)) ?? "en-GB";
const DAY = { day: "numeric", month: "short" };
const CLOCK = { hour: "numeric", minute: "2-digit", timeZoneName: "short" };

const formatter = (options) => {
  const format = new Intl.DateTimeFormat(LOCALE, options);
  return (moment) => format.format(new Date(moment));
};

export const date = formatter({ ...DAY, year: "numeric" });
export const dateTime = formatter({ weekday: "short", ...DAY, ...CLOCK });
export const exactTime = formatter({ ...DAY, year: "numeric", ...CLOCK, second: "2-digit" });

let serverAhead = 0;

/** Call with the `now` of a fresh answer: a device's clock may be minutes out. */
export function setClock(serverNow) {
  serverAhead = new Date(serverNow) - Date.now();
}

export const secondsUntil = (moment) => (new Date(moment) - Date.now() - serverAhead) / 1000;

/** In its two largest units, rounded down: "2 d 3 h", "4 min 5 s". */
export function duration(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const parts = [
    [Math.floor(whole / 86400), "d"],
    [Math.floor(whole / 3600) % 24, "h"],
    [Math.floor(whole / 60) % 60, "min"],
    [whole % 60, "s"],
  ];
  const first = whole ? parts.findIndex(([count]) => count) : 3;
  return parts
    .slice(first, first + 2)
    .flat()
    .join("\u00a0");
}

/** Ticks for as long as it is on the page. `onTick` gets the seconds left, at last 0 or less. */
export function countdown(moment, onTick = () => {}) {
  const element = h("span.number", { role: "timer" }, duration(secondsUntil(moment)));
  const tick = () => {
    if (!element.isConnected) return;
    const left = secondsUntil(moment);
    element.textContent = duration(left);
    onTick(left);
    if (left > 0) setTimeout(tick, (left % 1) * 1000 + 20);
  };
  setTimeout(tick);
  return element;
}
