// A new auction: from files, from an earlier one, or from nothing.

import { nameOf } from "../auction/words.js";
import { get, path, post } from "../shared/api.js";
import { h, isolated } from "../shared/dom.js";
import { field } from "../shared/parts.js";
import { date } from "../shared/time.js";
import { uploader } from "../uploads/uploader.js";
import { button, card, form, heading } from "../widgets/blocks.js";
import { select, textInput } from "../widgets/inputs.js";

const open = ({ id }) => location.assign(path`#/auctions/${id}`);

export async function creating() {
  const { auctions } = await get("/v1/auctions");
  const blank = button("Start empty", async () =>
    open(await post("/v1/auctions", { courses: [], approval: "final" })),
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
  const about =
    "A table of courses needs the columns id and seats. A table of students needs id, points and max_courses. Usual headings such as Code or Capacity will do.";
  return card(
    "From your spreadsheets",
    about,
    uploader("/v1/uploads", "Create the auction", open, { fields: () => ({ name }), extra }),
  );
}

function fromEarlier(auctions) {
  let [{ id }] = auctions;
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
    "Copies the courses, rules, settings and roster. Students keep the points that they have left.";
  return card("From last year's", about, form(fields, "Copy", copy, { look: "" }));
}
