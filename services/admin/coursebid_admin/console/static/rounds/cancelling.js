// Cancelling an auction or a course. Neither can be undone.

import { h, isolated } from "../shared/dom.js";
import { dialog, toast } from "../shared/overlays.js";
import { field } from "../shared/parts.js";
import { button, form } from "../widgets/blocks.js";
import { textInput } from "../widgets/inputs.js";

export function cancelAuction(auction) {
  const text =
    "The auction ends for good. Nobody keeps a seat from it, and every point paid in it is refunded.";
  return ask("Cancel the auction?", text, "Cancel the auction", (reason) =>
    auction.act("/cancel", { reason }),
  );
}

export function cancelCourse(auction, course) {
  const text =
    "The course is taken out for good, and its students get back what they paid for it. They keep their other courses.";
  return ask(`Cancel ${isolated(course)}?`, text, "Cancel the course", (reason) =>
    auction.act("/cancel-course", { course, reason }),
  );
}

function ask(title, text, label, cancel) {
  let reason = "";
  const fields = [
    h("p", text),
    field(
      "Reason, for the audit log",
      textInput("", (typed) => (reason = typed)),
    ),
  ];
  return dialog(title, (close) => {
    const send = async () => {
      await cancel(reason);
      close();
      toast("Cancelled.");
    };
    return form(fields, label, send, { look: ".danger", beside: button("Keep it", () => close()) });
  });
}
