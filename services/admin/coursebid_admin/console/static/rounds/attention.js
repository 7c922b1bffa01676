// A round that needs a person says so above every tab, with the cause and the remedy.

import { stateOf } from "../auction/words.js";
import { h } from "../shared/dom.js";
import { notice } from "../shared/parts.js";
import { secondsUntil } from "../shared/time.js";
import { button, linkButton } from "../widgets/blocks.js";
import { region } from "../widgets/live.js";
import { approve, solveAgain, veto } from "./review.js";

/** Approval is offered only where the winners are on show. */
export function attention(auction, winnersShown) {
  const banner = region(draw, ".vanishes", { "aria-live": "polite" });
  auction.watch(() => {
    const { round, attempt, waiting_for, ends_at } = auction.summary.status ?? {};
    // The server's clock is known to the second.
    const isLast = auction.setup.approval === "final" || (!!ends_at && secondsUntil(ends_at) < 1);
    banner.show(stateOf(auction.summary), { round, attempt, waiting_for, isLast });
  });

  function draw(state, status) {
    const say = (tone, title, ...actions) =>
      notice(tone, h("h2", title), h("p.prose", status.waiting_for), h(".row", actions));
    const again = button("Solve again", () => solveAgain(auction, status.round));
    if (state === "needs_attention") {
      const mend = [
        linkButton("Change the rules", `${auction.href}/rules`),
        linkButton("Change the courses", `${auction.href}/courses`),
      ];
      return say("bad", `Round ${status.round} cannot be decided without you`, mend, again);
    }
    if (state !== "awaiting_approval") return null;
    const title = status.isLast
      ? "The offering is ready to publish"
      : `Round ${status.round} needs your approval`;
    const review = linkButton("Review the winners", auction.href, ".primary");
    if (!winnersShown) return say("warning", title, review);
    const label = status.isLast ? "Approve and publish" : "Approve";
    return say(
      "warning",
      title,
      button(label, () => approve(auction, status), { look: ".primary" }),
      button("Veto", () => veto(auction, status.round)),
      again,
    );
  }

  return banner.element;
}
