// Asks the server what it makes of the draft, a moment after each edit.

const PAUSE_MS = 250;
const NOTHING = { errors: [], warnings: [] };

/** All but the points: when this changes, so do the places that errors refer to. */
const shapeOf = (bids) =>
  JSON.stringify(bids.map(({ courses, group }) => [courses, group ?? null]));

export function keepChecking(auction, signal) {
  let timer;
  let shape;

  async function check() {
    const { bids } = auction.draft;
    // Without an answer there is no advice, and submitting says why.
    const answer = await auction.preview({ bids }).catch(() => NOTHING);
    if (bids === auction.draft.bids) auction.set("check", answer);
  }

  auction.watch(["draft", "courses", "place", "connection"], signal, () => {
    const { bids } = auction.draft;
    clearTimeout(timer);
    if (shape !== shapeOf(bids)) auction.set("check", NOTHING);
    shape = shapeOf(bids);
    if (bids.length) timer = setTimeout(check, PAUSE_MS);
  });
}
