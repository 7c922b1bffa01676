// Keeps an open auction up to date: with the server's events, and with the browser's other tabs.

import { keepChecking } from "../bids/checking.js";
import { confirmLate } from "../bids/submitting.js";

const RETRY_MS = 4000;
// Every student hears of a new round at once, so their requests are spread.
const SPREAD_MS = 1000;
// The student's agent bids soon after a round opens, and no event tells of it.
const AGENT_MS = 10_000;

export function follow(auction, signal) {
  let source = null;
  let retry;
  let catalogueOf = null;

  async function refresh(...loads) {
    try {
      await Promise.all(loads.map((load) => load.call(auction)));
      auction.set("connection", "live");
    } catch (error) {
      if (error.status === undefined) throw error;
      auction.set("connection", error.status === 401 ? "signed out" : "lost");
      catalogueOf = "unknown";
      reconnectSoon();
    }
  }

  function onAuction({ phase, round, revision }) {
    const first = catalogueOf === null;
    const state = `${revision} ${round} ${["open", "sealed"].includes(phase)}`;
    const unchanged = first ? round === auction.place.round : state === catalogueOf;
    catalogueOf = state;
    const loads = [auction.loadPlace, auction.loadSubmission];
    setTimeout(
      () => refresh(...loads, ...(unchanged ? [] : [auction.loadCourses])),
      Math.random() * SPREAD_MS,
    );
    if (!unchanged) setTimeout(() => signal.aborted || refresh(auction.loadSubmission), AGENT_MS);
  }

  // A browser allows six connections to a host. Streams in hidden tabs would block a submission.
  function connect() {
    clearTimeout(retry);
    source?.close();
    if (document.hidden || signal.aborted) return;
    source = new EventSource(`${auction.url}/events`);
    source.addEventListener("auction", ({ data }) => onAuction(JSON.parse(data)));
    source.addEventListener("standing", ({ data }) => auction.takeStanding(JSON.parse(data)));
    source.addEventListener("error", () => {
      source.close();
      reconnectSoon();
      // Tells a stream that has merely ended from a lost connection or session.
      refresh(auction.loadPlace);
    });
  }

  function reconnectSoon() {
    clearTimeout(retry);
    retry = setTimeout(connect, RETRY_MS * (0.5 + Math.random()));
  }

  function wake() {
    auction.draft.reread();
    connect();
  }

  function onStorage({ key }) {
    if (key !== auction.draft.shelf.key) return;
    auction.draft.reread();
    if (auction.draft.mayBeBehind) refresh(auction.loadSubmission);
  }

  function warnOfUnsent(event) {
    const { changed, shelf } = auction.draft;
    // Signing out empties the shelf, and has asked already.
    const unsent = changed && shelf.get() !== null;
    const backSoon = auction.connection === "signed out" && shelf.lasting;
    if (unsent && !backSoon) event.preventDefault();
  }

  document.addEventListener("visibilitychange", wake, { signal });
  addEventListener("online", wake, { signal });
  addEventListener("offline", () => auction.set("connection", "lost"), { signal });
  addEventListener("storage", onStorage, { signal });
  addEventListener("beforeunload", warnOfUnsent, { signal });
  signal.addEventListener("abort", connect);
  // Another device may have submitted meanwhile, and no event tells of that either.
  addEventListener("focus", () => refresh(auction.loadSubmission), { signal });
  // A submission that got no answer may have been stored all the same.
  auction.watch(["refusal"], signal, () => auction.refusal && refresh(auction.loadSubmission));
  confirmLate(auction, signal);
  keepChecking(auction, signal);
  connect();
}
