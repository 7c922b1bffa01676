// Elements that draw themselves again when the auction changes.

import { fill, h } from "../shared/dom.js";
import { failure, loading } from "../shared/parts.js";

export function redrawn(auction, topics, signal, draw, element = h("")) {
  auction.watch(topics, signal, () => fill(element, draw()));
  return element;
}

/** As `redrawn`, for a `draw` that asks the server. It is given a function that draws it again. */
export function fetched(auction, topics, signal, draw, element = h("")) {
  let turn = 0;
  async function again() {
    const mine = ++turn;
    const content = await draw(again).catch((error) => {
      if (error.status === undefined) throw error;
      return failure(error, again);
    });
    if (mine === turn) fill(element, content);
  }
  auction.watch(topics, signal, again);
  return fill(element, loading());
}
