// The bar that appears with the first unsaved edit, and says why a save was refused.

import { fill, h, isolated } from "../shared/dom.js";
import { toast } from "../shared/overlays.js";
import { notice, problem } from "../shared/parts.js";
import { capitalised } from "../shared/phrases.js";
import { button } from "../widgets/blocks.js";

const FIELDS = {
  max_offered: "most courses",
  min_enrolment: "fewest students",
  round_seconds: "length of a round",
  solve_seconds: "time to find winners",
  ends_at: "end of the auction",
  meets: "meeting times",
};
const UNSAID = ["courses", "limits", "resources", "schedule"];

/** Also gives the auction `saveEdits()`, which resolves to whether they were saved. */
export function saveBar(auction) {
  const { draft } = auction;
  const outcome = h(".vanishes");
  const actions = h(
    ".row",
    button("Discard", discard),
    button("Save changes", save, { look: ".primary" }),
  );
  const bar = h(
    "section.save-bar",
    { "aria-label": "Unsaved changes" },
    outcome,
    h(".row.spread", h("strong", "Unsaved changes"), actions),
  );

  async function save() {
    fill(outcome);
    try {
      const clashes = await draft.save();
      if (clashes) fill(outcome, overtaken(clashes));
      else toast("Saved.");
      return !clashes;
    } catch (error) {
      if (error.status === undefined) throw error;
      const errors = error.errors.map(({ path, cause }) => ({
        place: placeOf(path, draft.setup),
        cause,
      }));
      fill(outcome, problem({ message: error.message, errors }));
      return false;
    }
  }

  function discard() {
    draft.discard();
    toast("Changes discarded.");
  }

  auction.saveEdits = save;
  draft.onEdited = () => {
    if (!draft.isChanged && bar.contains(document.activeElement))
      document.getElementById("main").focus({ preventScroll: true });
    if (!draft.isChanged) fill(outcome);
    bar.hidden = !draft.isChanged;
  };
  draft.onEdited();
  return bar;
}

function overtaken(clashes) {
  const clash = ({ path, theirs }) =>
    h(
      "li",
      `${placeOf(path)}: they ${theirs === undefined ? "removed it" : `set ${isolated(JSON.stringify(theirs))}`}, and yours would replace that.`,
    );
  return notice(
    "bad",
    h(
      "p",
      h("strong", "Not saved: the auction was changed while you were editing. "),
      "Your edits now lie on top of those changes. Check them, and save again.",
    ),
    clashes.length > 0 && h("ul", clashes.map(clash)),
  );
}

/** The API's ["courses", 3, "seats"] as "CS301, seats". */
function placeOf(path, setup) {
  const steps = path.map((step, index) => {
    if (typeof step !== "number")
      return Object.hasOwn(FIELDS, step) ? FIELDS[step] : step.replaceAll("_", " ");
    return path[index - 1] === "courses" ? isolated(setup.courses[step]?.id) : step + 1;
  });
  return capitalised(
    steps.filter((step) => steps.length === 1 || !UNSAID.includes(step)).join(", "),
  );
}
