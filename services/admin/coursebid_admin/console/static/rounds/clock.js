// Orders to the clock that need a word first.

import { put } from "../shared/api.js";
import { h } from "../shared/dom.js";
import { confirm, dialog, toast } from "../shared/overlays.js";
import { checkbox, field } from "../shared/parts.js";
import { dateTime } from "../shared/time.js";
import { form } from "../widgets/blocks.js";
import { momentInput } from "../widgets/inputs.js";

export async function closeRound(auction, round) {
  const ending =
    auction.setup.approval === "none"
      ? "ends and its offering is published"
      : "ends, once you approve";
  const text = `Winners are found for the bids as they stand, and the next round opens. If nobody has placed or changed a bid in this round, the auction ${ending}.`;
  if (await confirm(`Close round ${round} now?`, text, "Close the round"))
    await auction.act(`/rounds/${round}/close`);
}

export function endBidding(auction, round) {
  const optional = auction.setup.approval === "none";
  let review = true;
  const fields = [
    h(
      "p",
      "Bidding closes now and for good. The winners of the bids as they stand make the offering.",
    ),
    optional
      ? checkbox("Let me review the offering before it is published", {
          checked: true,
          onchange: ({ target }) => (review = target.checked),
        })
      : h("p", "You review it before it is published."),
  ];
  const end = async () => {
    if (optional && review)
      await put(
        `${auction.url}/setup`,
        { ...auction.setup, approval: "final" },
        { etag: auction.etag },
      );
    await auction.act(`/rounds/${round}/close`, { last: true });
  };
  return dialog("End the bidding?", (close) =>
    form(fields, "End the bidding", () => end().then(close)),
  );
}

export function extend(auction) {
  const { state, closes_at, ends_at } = auction.summary.status;
  const body = {};
  const later = (label, name, now) =>
    field(
      label,
      momentInput(now, (moment) => (body[name] = moment)),
      now && `Now ${dateTime(now)}.`,
    );
  const fields = [
    state === "open" && later("This round closes", "closes_at", closes_at),
    (ends_at || state !== "open") && later("The auction ends", "ends_at", ends_at),
  ];
  return dialog("Give more time", (close) =>
    form(fields, "Extend", async () => {
      if (!Object.values(body).some(Boolean)) return close();
      await auction.act("/extend", body).catch(withoutFieldNames);
      close();
      toast("Extended. Students see the new time at once.");
    }),
  );
}

function withoutFieldNames(error) {
  error.errors = error.errors.map(({ cause }) => ({ cause: `The new time ${cause}` }));
  throw error;
}
