// Whose page this is. A computer may be shared, so a draft never passes to the next person.

import { Shelf } from "./auction/shelf.js";
import { showAccount } from "./shared/account.js";
import { get } from "./shared/api.js";
import { confirm } from "./shared/overlays.js";

let student = null;

export async function signedInStudent() {
  student ??= (await showAccount(maySignOut)).id;
  return student;
}

async function maySignOut() {
  const shelves = Shelf.allOf(student);
  const text =
    "You have changes that are not submitted. Signing out removes them from this device.";
  if (shelves.length && !(await confirm("Sign out?", text, "Sign out", { danger: true })))
    return false;
  shelves.forEach((shelf) => shelf.put(null));
  return true;
}

// Someone else may have signed in from another tab.
addEventListener("focus", async () => {
  const session = student && (await get("/v1/session", { stay: true }).catch(() => null));
  if (session && session.id !== student) location.reload();
});
