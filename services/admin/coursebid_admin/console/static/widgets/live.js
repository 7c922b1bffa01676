// Keeps parts of a page current without disturbing whoever is reading or typing.

import { fill, h } from "../shared/dom.js";

/** Calls `action` only when its arguments differ from the last call's. */
export function onChange(action) {
  let last;
  return (...values) => {
    const now = JSON.stringify(values);
    if (now !== last) action(...values);
    last = now;
  };
}

/** An element that `show(...values)` redraws with `draw(...values)`, if the values are new. */
export function region(draw, selector = ".vanishes", attributes = {}) {
  const element = h(selector, attributes);
  return { element, show: onChange((...values) => fill(element, draw(...values))) };
}

/**
 * Runs `step` every so many seconds until `signal` aborts, resting while the tab is hidden.
 * `onOutcome` gets the ApiError of a failed step, or null.
 */
export async function poll(step, seconds, signal, onOutcome = () => {}) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    if (signal.aborted) return;
    if (document.hidden) continue;
    try {
      await step();
      onOutcome(null);
    } catch (error) {
      if (error.status === undefined) throw error;
      onOutcome(error);
    }
  }
}
