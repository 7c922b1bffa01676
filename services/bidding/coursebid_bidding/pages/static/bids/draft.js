// The bids as the student has edited them, beside the submission that the server holds.

import { Shelf } from "../auction/shelf.js";
import { same } from "./edits.js";

export const draftShelf = (student, auction) => new Shelf(student, auction, "draft");

export class Draft {
  /** The latest receipt: `{round, bids, version, submitted_at}`. */
  submitted = { bids: [], version: -1 };

  /** Null, or `{bids, base, version}`: an edit of `base`, which was that version. */
  #edit;
  #onChange;

  constructor(shelf, onChange) {
    this.shelf = shelf;
    this.#edit = shelf.get();
    this.#onChange = onChange;
  }

  get bids() {
    return (this.#edit ?? this.submitted).bids;
  }

  get base() {
    return this.#edit?.base ?? this.submitted.bids;
  }

  /** The version that submitting these bids is meant to replace. */
  get version() {
    return (this.#edit ?? this.submitted).version;
  }

  get changed() {
    return this.#edit !== null;
  }

  /** The submission has changed elsewhere since this edit began. */
  get conflicts() {
    return this.version < this.submitted.version;
  }

  /** Another tab may have submitted. */
  get mayBeBehind() {
    return !this.changed || this.version > this.submitted.version;
  }

  /** A sentence for whenever the draft could not be sent. */
  get whereKept() {
    return this.shelf.lasting
      ? "Your draft is kept on this device."
      : "Your draft is kept only while this page stays open.";
  }

  edit(change) {
    this.#keep({ bids: change(this.bids), base: this.base, version: this.version });
  }

  /** Makes `bids` an edit of that receipt's submission. */
  rebase(bids, receipt) {
    this.#keep({ bids, base: receipt.bids, version: receipt.version });
  }

  discard() {
    this.#keep(null);
  }

  /** An answer that a newer one has overtaken is ignored. */
  learn(receipt) {
    if (receipt.version > this.submitted.version) this.take(receipt);
  }

  /** As `learn`, even of an earlier version: the server may have been restored from a backup. */
  take(receipt) {
    this.submitted = receipt;
    const edit = this.shelf.get();
    // An edit that the server turns out to hold was submitted, though the answer was lost.
    this.#keep(
      edit && edit.version <= receipt.version && same(edit.bids, receipt.bids) ? null : edit,
    );
  }

  /** What was edited while the submission was on its way stays as a draft. */
  accepted(receipt) {
    const { bids } = this;
    if (receipt.version < this.submitted.version) return;
    this.submitted = receipt;
    this.rebase(bids, receipt);
  }

  reread() {
    this.#edit = this.shelf.get();
    this.#onChange();
  }

  #keep(edit) {
    const isVoid =
      edit === null || (same(edit.bids, edit.base) && edit.version <= this.submitted.version);
    this.#edit = isVoid ? null : edit;
    this.shelf.put(this.#edit);
    this.#onChange();
  }
}
