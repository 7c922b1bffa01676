// Who did what, and when.

import { get } from "../shared/api.js";
import { h, own } from "../shared/dom.js";
import { capitalised } from "../shared/phrases.js";
import { exactTime } from "../shared/time.js";
import { cardHead } from "../widgets/blocks.js";
import { onChange } from "../widgets/live.js";
import { paged } from "../widgets/paging.js";

const SYSTEM = "coursebid";

const actOf = ({ action, round }) =>
  capitalised(action.replaceAll("_", " ")) + (round ? `, round ${round}` : "");

export async function auditLog(auction) {
  const log = auditList();
  await auction.watch(async () => log.show((await get(`${auction.url}/audit`)).entries));
  return h(
    "section.card.flush",
    cardHead(
      "Audit log",
      "Every act on this auction, the newest first. Entries cannot be changed.",
    ),
    log.element,
  );
}

export function auditList() {
  const list = paged("entries", {
    words: (entry) => [entry.actor, actOf(entry), entry.detail],
    filters: {
      "All acts": () => true,
      "By people": ({ actor }) => actor !== SYSTEM,
      "By the system": ({ actor }) => actor === SYSTEM,
    },
    draw: (page) => h("ul.lines", page.map(line)),
  });
  return { element: list.element, show: onChange((entries) => list.show(entries.toReversed())) };
}

function line(entry) {
  return h(
    "li.act",
    h(
      ".lead",
      h("p", h("strong", actOf(entry)), h("span.muted", " by ", own(entry.actor))),
      h("p.prose.small", entry.detail),
    ),
    h("time.hint", { datetime: entry.at }, exactTime(entry.at)),
  );
}
