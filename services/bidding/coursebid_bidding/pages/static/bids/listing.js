// Bids to read, not to edit.

import { bundleName } from "../courses/names.js";
import { h } from "../shared/dom.js";
import { figure } from "../shared/phrases.js";
import { inGroups } from "./edits.js";

export function listing(auction, bids) {
  if (!bids.length) return h("p.muted", "No bids.");
  const line = (place, rank) =>
    h(
      "p.line",
      h("span", rank > 0 && h("em.muted", "or "), bundleName(auction, bids[place])),
      h("strong.number", figure(bids[place].points ?? 0), h("span.unseen", " points")),
    );
  return h(
    "ul.bare.listing",
    inGroups(bids).map((places) => h("li", places.map(line))),
  );
}
