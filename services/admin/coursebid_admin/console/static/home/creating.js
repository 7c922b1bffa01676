// A new auction: from files, from an earlier one, or from nothing.

import { nameOf } from "../auction/words.js";
import { get, path, post } from "../shared/api.js";
import { h, isolated } from "../shared/dom.js";
import { field } from "../shared/parts.js";
import { date } from "../shared/time.js";
import { uploader } from "../uploads/uploader.js";
import { button, card, form, heading } from "../widgets/blocks.js";
import { select, textInput } from "../widgets/inputs.js";

// The API publishes unasked unless told otherwise, which would surprise a newcomer.
const APPROVAL = "final";
const TABLES = {
  Courses:
    "A code and the seats. If you have them: title, status, meeting times, prerequisites, and a cost to limit, headed uses:budget.",
  Students: "A student number. If you have them: name, email, points, max courses and passed.",
};

const table = ([name, columns]) => h("", h("dt", name), h("dd.hint", columns));
const open = ({ id }) => location.assign(path`#/auctions/${id}`);

export async function creating() {
  const { auctions } = await get("/v1/auctions");
  const blank = button("Start empty", async () =>
    open(await post("/v1/auctions", { courses: [], approval: APPROVAL })),
  );
  return h(
    ".stack",
    heading("New auction"),
    h(
      ".split",
      fromFiles(),
      h(
        ".stack",
        auctions.length > 0 && fromEarlier(auctions),
        card("From nothing", "Type the courses and students in, one by one.", blank),
      ),
    ),
  );
}

function fromFiles() {
  let name = "";
  const extra = (preview) =>
    field(
      "Name of the auction",
      textInput(name || preview.name, (text) => (name = text), { required: true }),
    );
  const fields = () => ({ name, approval: APPROVAL });
  return card(
    "From your spreadsheets",
    "Bring them as they are. Usual headings such as Code or Capacity will do.",
    h("dl.wanted-tables", Object.entries(TABLES).map(table)),
    uploader("/v1/uploads", "Create the auction", open, { fields, extra }),
  );
}

function fromEarlier(auctions) {
  let { id } = auctions.find(({ stage }) => stage === "finished") ?? auctions[0];
  let name = "";
  const options = auctions.map((auction) => [
    auction.id,
    `${isolated(nameOf(auction))}, ${date(auction.created_at)}`,
  ]);
  const fields = [
    field(
      "Auction to copy",
      select(options, id, (chosen) => (id = chosen)),
    ),
    field(
      "Name of the copy",
      textInput(name, (text) => (name = text), { required: true }),
    ),
  ];
  const copy = async () => open(await post(path`/v1/auctions/${id}/copy`, { name }));
  const about =
    "Copies the courses, rules, settings and roster. Students keep the points that they have left. Upload the new roster afterwards.";
  return card("From last year's", about, form(fields, "Copy", copy, { look: "" }));
}
