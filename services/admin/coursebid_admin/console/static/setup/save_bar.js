// The bar that appears with the first unsaved edit, and says why a save was refused.

import { fill, h, isolated } from "../shared/dom.js";
import { toast } from "../shared/overlays.js";
import { notice, problem } from "../shared/parts.js";
import { capitalised } from "../shared/phrases.js";
import { button } from "../widgets/blocks.js";

const FIELDS = {
  max_offered: "most courses",
  min_enrolment: "minimum enrolment",
  round_seconds: "length of a round",
  solve_seconds: "time to find winners",
  ends_at: "end of the auction",
  meets: "meeting times",
};
const UNSAID = ["courses", "limits", "resources", "schedule"];

export function saveBar(draft) {
  const outcome = h(".vanishes");
  const actions = h(".row", button("Discard", discard), button("Save", save, { look: ".primary" }));
  const bar = h(
    "section.save-bar",
    { "aria-label": "Unsaved changes" },
    outcome,
    h(".row.spread", h("strong", "Not saved yet"), actions),
  );

  async function save() {
    fill(outcome);
    try {
      const clashes = await draft.save();
      if (clashes) fill(outcome, overtaken(clashes));
      else toast("Saved.");
    } catch (error) {
      if (error.status === undefined) throw error;
      const errors = error.errors.map(({ path, cause }) => ({
        place: placeOf(path, draft.setup),
        cause,
      }));
      fill(outcome, problem({ message: error.message, errors }));
    }
  }

  function discard() {
    draft.discard();
    toast("Changes discarded.");
  }

  draft.onEdited = () => {
    const hadFocus = bar.contains(document.activeElement);
    bar.hidden = !draft.isChanged;
    if (!bar.hidden) return;
    fill(outcome);
    if (hadFocus) document.getElementById("main").focus({ preventScroll: true });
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
    if (Object.hasOwn(FIELDS, step)) return FIELDS[step];
    if (typeof step === "string") return step.replaceAll("_", " ");
    return path[index - 1] === "courses" ? isolated(setup.courses[step]?.id) : step + 1;
  });
  return capitalised(
    steps.filter((step) => steps.length === 1 || !UNSAID.includes(step)).join(", "),
  );
}
