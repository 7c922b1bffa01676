// Unsaved edits of a set-up. They outlast a change of tab, a reload and a new sign-in.

import { put } from "../shared/api.js";
import { confirm } from "../shared/overlays.js";
import { merged, same } from "./merging.js";

const PREFIX = "coursebid.draft.";

const anyUnsaved = () => Object.keys(sessionStorage).some((key) => key.startsWith(PREFIX));

addEventListener("beforeunload", (event) => anyUnsaved() && event.preventDefault());

export async function mayLeave() {
  const text = "Some edits are not saved. Signing out discards them.";
  if (anyUnsaved() && !(await confirm("Sign out?", text, "Discard and sign out", { danger: true })))
    return false;
  sessionStorage.clear();
  return true;
}

/** Views change `setup` in place and then call `edited`. */
export class Draft {
  #auction;
  #base;
  #onReplaced = [];
  onEdited = () => {};

  constructor(auction) {
    this.#auction = auction;
    const kept = JSON.parse(sessionStorage.getItem(PREFIX + auction.id));
    this.#base = kept?.base ?? auction.setup;
    this.setup = kept?.setup ?? structuredClone(auction.setup);
  }

  /** Without edits, it shows the set-up as it is now. */
  follow() {
    if (!this.isChanged && !same(this.#base, this.#auction.setup)) this.discard();
  }

  get isChanged() {
    return !same(this.setup, this.#base);
  }

  /** Calls `draw` now, and whenever `setup` has become another object. */
  watch(draw) {
    this.#onReplaced.push(draw);
    draw();
  }

  forgetWatchers() {
    this.#onReplaced = [];
  }

  edited() {
    const key = PREFIX + this.#auction.id;
    if (this.isChanged)
      sessionStorage.setItem(key, JSON.stringify({ base: this.#base, setup: this.setup }));
    else sessionStorage.removeItem(key);
    this.onEdited();
  }

  /** For an edit made elsewhere than in the controls that show it. */
  change(edit) {
    edit(this.setup);
    this.#replace(this.#base, this.setup);
  }

  discard() {
    this.#replace(this.#auction.setup, this.#auction.setup);
  }

  /**
   * Resolves to null once saved. If someone else got there first, nothing is saved: the edits are
   * laid over theirs to be looked at again, and it resolves to the values that both changed.
   */
  async save() {
    const auction = this.#auction;
    await auction.refresh();
    if (!same(auction.setup, this.#base)) return this.#rebase();
    const sent = structuredClone(this.setup);
    try {
      await put(`${auction.url}/setup`, withoutBlanks(sent), { etag: auction.etag });
    } catch (error) {
      if (error.status === 412) return this.save();
      throw error;
    }
    await auction.refresh();
    // Whatever was typed while the answer was on its way is a further edit.
    this.#replace(auction.setup, merged(sent, this.setup, auction.setup, []));
    return null;
  }

  #rebase() {
    const clashes = [];
    const theirs = this.#auction.setup;
    this.#replace(theirs, merged(this.#base, this.setup, theirs, clashes));
    return clashes;
  }

  #replace(base, setup) {
    this.#base = base;
    this.setup = structuredClone(setup);
    this.edited();
    this.#onReplaced.forEach((draw) => draw());
  }
}

function withoutBlanks(setup) {
  const filled = (lists) => lists.filter((list) => list.length);
  const { together, not_together } = setup.limits;
  const limits = {
    ...setup.limits,
    together: filled(together),
    not_together: filled(not_together),
  };
  return { ...setup, limits, antirequisites: filled(setup.antirequisites) };
}
