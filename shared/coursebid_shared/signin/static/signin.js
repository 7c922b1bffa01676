// A link waits for a click: some mail scanners run a page's scripts, but none presses its buttons.

const part = (id) => document.getElementById(id);
const secretIn = (text) => text.split("#link=").pop().trim();
let link = "";

function holderOf(secret) {
  try {
    const claims = atob(secret.split(".")[1].replaceAll("-", "+").replaceAll("_", "/"));
    return JSON.parse(claims).sub;
  } catch {
    return null;
  }
}

function goOn() {
  const next = part("signin").dataset.next;
  const place = link || next.includes("#") ? "" : location.hash;
  location.replace(next + place);
}

function tell(problem) {
  part("problem").textContent = problem;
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
    const response = await fetch("/v1/session", {
      method: "POST",
      headers: { "Content-Type": "application/json", "X-Requested-With": "coursebid" },
      body: JSON.stringify({ token }),
    });
    if (response.ok) return goOn();
    tell((await response.json()).detail);
    if (response.status < 429) offer("choices");
  } catch {
    tell("The server cannot be reached. Check your connection, and try again.");
  }
  button.disabled = false;
  (part("choices").hidden ? button : part("token")).focus();
}

async function readLink() {
  if (!location.hash.startsWith("#link=")) return;
  link = secretIn(location.hash);
  const holder = holderOf(link);
  if (!holder) return tell("The link is not whole. Copy all of it into the address bar.");
  part("holder").textContent = holder;
  offer("by-link");
  // People come back by the link in their mail, long after it has been used.
  const session = await fetch("/v1/session").then((r) => r.json()).catch(() => ({}));
  if (session.id === holder) goOn();
}

part("by-link").addEventListener("submit", (event) => signIn(event, link));
part("by-token").addEventListener("submit", (e) => signIn(e, secretIn(part("token").value)));
addEventListener("hashchange", readLink);
readLink();
