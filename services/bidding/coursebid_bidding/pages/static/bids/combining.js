// Growing a bid into a bundle or an either/or group.

import { bundleLabel, bundleName } from "../courses/names.js";
import { choice, coursePicker } from "../courses/picker.js";
import { h } from "../shared/dom.js";
import { dialog } from "../shared/overlays.js";
import { changed, grouped, placeOf } from "./edits.js";
import { newBid } from "./new_bid.js";

export async function addToBundle(auction, index) {
  const bid = auction.draft.bids[index];
  const id = await dialog(`Bundle ${bundleLabel(bid)} with…`, (close) => [
    h("p.hint", "A bundle wins whole or not at all, and its points are for the whole."),
    coursePicker(auction, { beside: bid.courses, onPick: close }),
  ]);
  if (id === undefined) return;
  const courses = [...bid.courses, id];
  auction.draft.edit((bids) => {
    const place = placeOf(bids, bid);
    return place < 0 ? [...bids, { ...bid, courses }] : changed(bids, place, { courses });
  });
}

export async function pairUp(auction, index) {
  const bid = auction.draft.bids[index];
  const others = auction.draft.bids.toSpliced(index, 1);
  const picked = await dialog(`Either ${bundleLabel(bid)}, or…`, (close) => [
    h("p.hint", "At most one bid of an either/or group wins."),
    others.length > 0 &&
      h(
        "section.stack.tight",
        h("h3", "One of your bids"),
        h(
          "ul.bare.choices",
          others.map((other) => choice(bundleName(auction, other), () => close(other))),
        ),
      ),
    coursePicker(auction, { label: "A new bid on a course", onPick: close }),
  ]);
  if (typeof picked === "string") return newBid(auction, picked, { insteadOf: bid });
  if (!picked) return;
  auction.draft.edit((bids) => {
    const places = [bid, picked].map((one) => placeOf(bids, one));
    return places.includes(-1) ? bids : grouped(bids, ...places);
  });
}
