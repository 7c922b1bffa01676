// Lets the student choose when the submission was changed under their draft.

import { h } from "../shared/dom.js";
import { dialog } from "../shared/overlays.js";
import { merged, same } from "./edits.js";
import { listing } from "./listing.js";

/** Resolves to true if the draft is now to be submitted. */
export async function settleConflict(auction) {
  const { bids: mine, base, submitted: theirs } = auction.draft;
  const both = merged(base, mine, theirs.bids);
  const chosen = await dialog(
    "Your bids were changed elsewhere",
    (close) => {
      const option = (title, bids, action, look = "") =>
        h(
          "section.card.stack.option",
          h("h3", title),
          listing(auction, bids),
          h(`button.button.wide${look}`, { type: "button", onclick: () => close(bids) }, action),
        );
      const isThird = !same(both, mine) && !same(both, theirs.bids);
      return [
        h(
          "p",
          "Another device, your agent or a binding round changed them while you were editing. Nothing has been overwritten.",
        ),
        h(
          ".grid.options",
          isThird && option("Both changes", both, "Submit both changes", ".primary"),
          option("Your draft", mine, "Submit my draft"),
          option("Submitted now", theirs.bids, "Keep these, drop my draft"),
        ),
      ];
    },
    { wide: true },
  );
  if (!chosen) return false;
  auction.draft.rebase(chosen, theirs);
  return auction.draft.changed;
}
