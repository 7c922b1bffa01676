// A link waits for a click: some mail scanners run a page's scripts, but none presses its buttons.

import { get, post } from "./shared/api.js";
import { fill, h } from "./shared/dom.js";
import { notice } from "./shared/parts.js";

const part = (id) => document.getElementById(id);
const secretIn = (text) => text.split("#link=").pop().trim();
let link = "";

function holderOf(secret) {
  try {
    const [, claims, signature] = secret.split(".");
    return signature && JSON.parse(atob(claims.replaceAll("-", "+").replaceAll("_", "/"))).sub;
  } catch {
    return null;
  }
}

function goOn() {
  location.replace(part("signin").dataset.next);
}

function tell(problem) {
  fill(part("problem"), problem ? notice("bad", h("p", problem)) : []);
  part("problem").hidden = !problem;
}

function offer(choice) {
  for (const id of ["by-link", "choices"]) part(id).hidden = id !== choice;
}

async function signIn(event, token) {
  event.preventDefault();
  const button = event.target.querySelector("button");
  button.disabled = true;
  tell("");
  try {
    await post("/v1/session", { token }, { stay: true });
    return goOn();
  } catch (error) {
    tell(error.message);
    if ([401, 403].includes(error.status)) offer("choices");
  }
  button.disabled = false;
  (part("choices").hidden ? button : part("token")).focus();
}

async function readLink() {
  if (!location.hash.startsWith("#link=")) return;
  link = secretIn(location.hash);
  const holder = holderOf(link);
  if (!holder) return tell("The link is not whole. Copy all of it into the address bar.");
  tell("");
  part("holder").textContent = holder;
  offer("by-link");
  // People come back by the link in their mail, long after it has been used.
  const session = await get("/v1/session", { stay: true }).catch(() => ({}));
  if (session.id === holder) goOn();
}

part("by-link").addEventListener("submit", (event) => signIn(event, link));
part("by-token").addEventListener("submit", (e) => signIn(e, secretIn(part("token").value)));
addEventListener("hashchange", readLink);
readLink();
