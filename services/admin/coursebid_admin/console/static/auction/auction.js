// One auction as the page knows it, kept current while the page is open.

import { get, path, post, request } from "../shared/api.js";
import { Draft } from "../setup/draft.js";

export class Auction {
  #watchers = [];
  #refreshing = Promise.resolve();

  static async open(id) {
    const auction = new Auction(id);
    await auction.refresh();
    auction.draft = new Draft(auction);
    return auction;
  }

  constructor(id) {
    this.id = id;
    this.url = path`/v1/auctions/${id}`;
    this.href = path`#/auctions/${id}`;
  }

  get isOver() {
    return ["finished", "cancelled"].includes(this.summary.stage);
  }

  /** Calls `watcher` now and after each refresh. */
  watch(watcher) {
    this.#watchers.push(watcher);
    return watcher();
  }

  /** The views that watched are gone. */
  forgetWatchers() {
    this.#watchers = [];
    this.draft.forgetWatchers();
  }

  /** One at a time, so that a slow answer never replaces a newer one. */
  refresh() {
    const read = () => this.#read();
    return (this.#refreshing = this.#refreshing.then(read, read));
  }

  /** Posts to a route of the auction, and shows what came of it. */
  async act(route, body) {
    try {
      return await post(this.url + route, body);
    } finally {
      await this.refresh();
    }
  }

  async #read() {
    const summary = await get(this.url);
    if (summary.revision !== this.summary?.revision) {
      const { data, etag } = await request("GET", `${this.url}/setup`);
      // A seed can be too large for JavaScript to carry exactly. Sent without it, it stays as it is.
      this.setup = { ...data, seed: null };
      this.etag = etag;
    }
    this.summary = summary;
    this.draft?.follow();
    await Promise.all(this.#watchers.map((watcher) => watcher()));
  }
}
