// Letting other administrators in, and the log of who was let in.

import { auditList } from "../records/audit.js";
import { showLink, signOutEverywhere } from "../roster/links.js";
import { get } from "../shared/api.js";
import { h } from "../shared/dom.js";
import { field } from "../shared/parts.js";
import { button, card, cardHead, form, heading } from "../widgets/blocks.js";
import { textInput } from "../widgets/inputs.js";

export async function access() {
  const log = auditList();
  const read = async () => log.show((await get("/v1/audit")).entries);
  await read();
  let name = "";
  const input = textInput(name, (text) => (name = text), { required: true });
  const withName = (action) => async () => {
    if (!input.reportValidity()) return;
    await action({ administrator: name }, name);
    await read();
  };
  const beside = button("End their access", withName(signOutEverywhere), { look: ".danger" });
  const inviting = form(
    field("Name", input, "The audit log will call them this."),
    "Make a link",
    withName(showLink),
    { beside },
  );
  return h(
    ".stack",
    heading("Access"),
    h(
      ".split",
      h(
        "section.card.flush",
        cardHead("Links and tokens", "Who was let in or shut out, the newest first."),
        log.element,
      ),
      card(
        "Another administrator",
        "Where there is no campus sign-in, send them a link.",
        inviting,
      ),
    ),
  );
}
