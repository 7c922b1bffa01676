// One-time sign-in links. A person is `{student}` or `{administrator}`.

import { post } from "../shared/api.js";
import { h, isolated } from "../shared/dom.js";
import { confirm, dialog, toast } from "../shared/overlays.js";
import { field } from "../shared/parts.js";
import { dateTime } from "../shared/time.js";
import { button } from "../widgets/blocks.js";

export async function showLink(person, name) {
  const { url, expires_at } = await post("/v1/signin-links", person);
  const input = h("input", { readonly: true, value: url, onfocus: () => input.select() });
  const said = h("p.hint", { role: "status" });
  const copy = async () => {
    input.focus();
    try {
      await navigator.clipboard.writeText(url);
      said.textContent = "Copied.";
    } catch {
      said.textContent = "The link is selected. Copy it by keyboard.";
    }
  };
  await dialog(`Sign-in link for ${isolated(name)}`, () => [
    field(
      "Link",
      input,
      `It works once, until ${dateTime(expires_at)}. Whoever has it can sign in as this person.`,
    ),
    h(".row.end", said, button("Copy", copy, { look: ".primary" })),
  ]);
}

export async function signOutEverywhere(person, name) {
  const text = `Every link, token and session that ${isolated(name)} has now stops working. A new link or campus sign-in lets them in again.`;
  if (!(await confirm("End their access?", text, "End access", { danger: true }))) return;
  await post("/v1/revocations", person);
  toast("Their access has ended.");
}
