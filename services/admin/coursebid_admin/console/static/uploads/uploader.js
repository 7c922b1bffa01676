// Choosing files, seeing how they read, and applying them.

import { post, request } from "../shared/api.js";
import { fill, h, own } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { acting, dialog, toast } from "../shared/overlays.js";
import { problem } from "../shared/parts.js";
import { downloadButton } from "../widgets/blocks.js";
import { forEveryone } from "./for_everyone.js";
import { previewOf } from "./preview.js";

const PATIENT = { seconds: 300 };

/** To an auction that exists. With `only: "students"`, the roster alone is read. */
export function uploadDialog(auction, only) {
  const about = only
    ? "A table with a student number on each row replaces the roster. It may add name, email, points, max courses and passed."
    : "Each table replaces its part of the auction. Whatever you give no table for stays as it is.";
  const content = (close) => {
    const onApplied = async () => {
      close();
      await auction.refresh();
      toast("The upload is applied.");
    };
    const current = downloadButton("The current tables", `${auction.url}/exports/setup`);
    return [
      h("p.hint", about),
      uploader(`${auction.url}/uploads`, "Apply", onApplied, {
        fields: () => ({ only }),
        beside: current,
      }),
    ];
  };
  return dialog(only ? "Upload the roster" : "Upload tables", content, { wide: true });
}

/** `fields()` gives the upload's other fields, and `extra(preview)` the controls for them. */
export function uploader(url, label, onApplied, { fields, extra, beside }) {
  const files = new Map();
  const chips = h("ul.bare.chips.vanishes", { "aria-label": "Chosen files" });
  const outcome = h(".stack.vanishes");
  const everyone = forEveryone();
  let latest;

  async function add(chosen) {
    // A copy, so that what is applied is what was previewed even if the file is saved again.
    for (const file of chosen)
      files.set(file.name, new File([await file.arrayBuffer()], file.name));
    await check();
  }

  async function check() {
    fill(chips, [...files.keys()].map(chip));
    const mine = (latest = Symbol());
    fill(outcome, files.size > 0 && h("p.hint", { role: "status" }, "Reading…"));
    if (!files.size) return;
    const content = await request("POST", `${url}/preview`, { body: body(), ...PATIENT }).then(
      verdict,
      problem,
    );
    if (mine === latest) fill(outcome, content);
  }

  function verdict({ data: preview, etag }) {
    const refusal = h(".vanishes");
    const apply = async () => {
      try {
        await onApplied(await post(url, body(), { etag, ...PATIENT }));
      } catch (error) {
        if (error.status !== 412) throw error;
        await check();
        outcome.prepend(
          problem({
            message: "Not applied: the auction was changed meanwhile. Check the changes again.",
          }),
        );
      }
    };
    const ending = h(
      "form.stack",
      { onsubmit: acting(apply, refusal) },
      everyone.ask(preview),
      extra?.(preview),
      refusal,
      h("button.button.primary", label),
    );
    return previewOf(preview, preview.acceptable && ending);
  }

  function body() {
    const data = new FormData();
    for (const file of files.values()) data.append("files", file);
    const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    for (const [name, value] of Object.entries({ zone, ...everyone.values, ...fields() }))
      if (value || value === 0) data.append(name, value);
    return data;
  }

  function chip(name) {
    const onclick = () => files.delete(name) && check();
    return h(
      "li.chip",
      own(name),
      h("button", { type: "button", "aria-label": `Take out ${name}`, onclick }, icon("close")),
    );
  }

  const unreadable = () =>
    fill(
      outcome,
      problem({
        message: "That could not be opened. Choose the files themselves, not their folder.",
      }),
    );
  return h(
    ".stack",
    dropZone((chosen) => add(chosen).catch(unreadable)),
    h(".row", templates(), beside),
    chips,
    outcome,
  );
}

function dropZone(onFiles) {
  const onchange = ({ target }) => {
    onFiles([...target.files]);
    target.value = ""; // Or a mended file of the same name could not be chosen again.
  };
  const ondrop = (event) => {
    event.preventDefault();
    onFiles([...event.dataTransfer.files]);
  };
  return h(
    "label.drop-zone",
    { ondrop, ondragover: (event) => event.preventDefault() },
    icon("upload"),
    h("strong", "Choose files, or drop them here"),
    h(
      "span.hint",
      "An Excel workbook, CSV files or an auction file. Nothing changes until you confirm.",
    ),
    h("input.unseen", { type: "file", multiple: true, onchange }),
  );
}

const templates = () => [
  downloadButton("Excel template", "/v1/uploads/template"),
  downloadButton("CSV templates", "/v1/uploads/template?format=zip"),
];
