// Who is signed in, shown in the masthead with the way out.

import { get, remove } from "./api.js";
import { fill, h, own } from "./dom.js";
import { acting } from "./overlays.js";

/** Resolves to the session. Signing out goes ahead if `mayLeave` resolves to true. */
export async function showAccount(mayLeave = () => true) {
  const session = await get("/v1/session");
  const onclick = acting(async () => {
    if (!(await mayLeave())) return;
    await remove("/v1/session");
    location.assign("/signin");
  });
  fill(
    document.getElementById("account"),
    own(session.name || session.id),
    h("button.button.quiet.small", { type: "button", onclick }, "Sign out"),
  );
  return session;
}
