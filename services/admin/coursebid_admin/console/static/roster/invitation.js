// How students get in: by campus sign-in where there is one, and otherwise by a link each.

import { h, own } from "../shared/dom.js";
import { cardHead, downloadButton } from "../widgets/blocks.js";

const LOOPBACK = /^https?:\/\/(127\.0\.0\.1|localhost)(:|$)/;

const setting = (name) => document.querySelector(`meta[name="${name}"]`).content;

export function invitation(auction) {
  const [site, provider] = [setting("student-site"), setting("campus-sign-in")];
  const address = h("a", { href: site }, site);
  const about = provider
    ? [
        ["Send them to ", address, ", where they sign in with ", own(provider), ". "],
        "Whoever has no such account needs a link of their own.",
      ]
    : [
        "Send each student their own link from this list, as by a mail merge. ",
        "A link works once, within 7 days, and keeps that browser signed in",
        site ? [" at ", address, "."] : ".",
      ];
  const nearby =
    LOOPBACK.test(site) &&
    " That address works on this computer alone: to reach students elsewhere, have coursebid put on a server.";
  const links = (label, format) =>
    downloadButton(label, `${auction.url}/signin-links?format=${format}`, { method: "POST" });
  const actions = [links("Links as Excel", "xlsx"), links("Links as CSV", "csv")];
  return h(
    "section.card.flush.invitation",
    cardHead("Let the students in", [about, nearby], actions),
  );
}
