// Dialogs and passing messages.

import { fill, h, newId, refocus } from "./dom.js";
import { icon } from "./icons.js";
import { problem } from "./parts.js";

const TOAST_SECONDS = 5;
let toastTimer;

/** A short confirmation, also read aloud. What must not be missed belongs in a notice. */
export function toast(...content) {
  const place = fill(document.getElementById("toasts"), h("p", content));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill(place), TOAST_SECONDS * 1000);
}

/** `content(close)` draws it. Resolves to what `close` was given, or undefined if dismissed. */
export function dialog(title, content, { wide = false } = {}) {
  return new Promise((resolve) => {
    const id = newId();
    const opener = document.activeElement;
    const element = h("dialog", { "aria-labelledby": id, class: wide ? "wide" : null });
    const close = (answer) => {
      if (!element.isConnected) return;
      element.close();
      element.remove();
      // The page may have been drawn again behind the dialog.
      if (!opener.isConnected) refocus(document.getElementById("main"), opener);
      resolve(answer);
    };
    const dismiss = { type: "button", "aria-label": "Close", onclick: () => close() };
    const header = h(
      "header",
      h("h2", { id }, title),
      h("button.button.quiet.square", dismiss, icon("close")),
    );
    element.addEventListener("close", () => close());
    document.body.append(fill(element, h(".stack", header, content(close))));
    element.showModal();
  });
}

export async function confirm(title, text, action, { danger = false } = {}) {
  const answer = await dialog(title, (close) => [
    h("p", text),
    h(
      ".row.end",
      h("button.button", { type: "button", onclick: () => close(false) }, "Cancel"),
      h(
        `button.button.${danger ? "danger" : "primary"}`,
        { type: "button", onclick: () => close(true) },
        action,
      ),
    ),
  ]);
  return answer === true;
}

/**
 * Makes a click or submit handler that runs `action` once at a time. A refusal is shown in
 * `place`, or else in a dialog.
 */
export function acting(action, place) {
  return async (event) => {
    event.preventDefault();
    const control = event.submitter ?? event.currentTarget;
    if (control.ariaBusy === "true") return;
    control.ariaBusy = "true";
    try {
      if (place) fill(place);
      await action(event);
    } catch (error) {
      if (error.status === undefined) throw error;
      if (place) fill(place, problem(error));
      else dialog("That did not work", () => problem(error));
    } finally {
      control.ariaBusy = null;
    }
  };
}
