// Chooses a view by the part of the address after "#", so that links and Back work.

import { fill, h } from "./dom.js";
import { failure, loading } from "./parts.js";

/**
 * `views` maps patterns such as "/auctions/:id" to `async (parameters, signal) => content`; the
 * first that fits is shown in `place`, and "*" fits all. `signal` aborts when the view is left.
 * Returns a function that draws the current view afresh.
 */
export function route(place, views) {
  let visit;
  async function show() {
    visit?.abort();
    const { signal } = (visit = new AbortController());
    const slow = setTimeout(() => signal.aborted || fill(place, loading()), 300);
    const content = await draw(views, signal).catch((error) => {
      if (error.status === undefined) reportError(error);
      return [h("h1.unseen", "Error"), failure(error, show)];
    });
    clearTimeout(slow);
    if (!signal.aborted) fill(place, content);
  }
  addEventListener("hashchange", () => show().then(() => scrollTo(0, 0)));
  // The link's own "#main" would be taken for a view.
  document.querySelector(".skip").addEventListener("click", (event) => {
    event.preventDefault();
    place.focus();
  });
  show();
  return show;
}

async function draw(views, signal) {
  const parts = (location.hash.slice(1) || "/").split("/");
  for (const [pattern, view] of Object.entries(views)) {
    const parameters = pattern === "*" ? {} : match(pattern.split("/"), parts);
    if (parameters) return view(parameters, signal);
  }
}

function match(pattern, parts) {
  if (pattern.length !== parts.length) return null;
  const parameters = {};
  for (const [index, word] of pattern.entries()) {
    if (word.startsWith(":") && parts[index]) parameters[word.slice(1)] = decoded(parts[index]);
    else if (word !== parts[index]) return null;
  }
  return parameters;
}

function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
