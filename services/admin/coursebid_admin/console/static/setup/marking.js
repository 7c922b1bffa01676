// One status for many courses at once.

import { STATUSES } from "../auction/words.js";
import { dialog } from "../shared/overlays.js";
import { field } from "../shared/parts.js";
import { counted } from "../shared/phrases.js";
import { form } from "../widgets/blocks.js";
import { select } from "../widgets/inputs.js";

export function markAll({ draft, summary }, courses) {
  const ids = new Set(courses.map(({ id }) => id));
  summary.cancelled_courses.forEach((id) => ids.delete(id));
  let status = "must_offer";
  const choice = select(Object.entries(STATUSES), status, (chosen) => (status = chosen));
  const mark = (close) => () => {
    close();
    draft.change((setup) => {
      for (const course of setup.courses) if (ids.has(course.id)) course.status = status;
    });
  };
  return dialog(`Mark ${counted(ids.size, "course")}`, (close) =>
    form(field("Status", choice), "Mark", mark(close)),
  );
}
