// Asking what would change. A question never alters the auction.

import { get, post } from "../shared/api.js";
import { h, isolated } from "../shared/dom.js";
import { empty, field } from "../shared/parts.js";
import { button, card, form } from "../widgets/blocks.js";
import { numberInput, rows, select } from "../widgets/inputs.js";
import { region } from "../widgets/live.js";
import { coursePicker } from "../widgets/picker.js";
import { answerCard } from "./answers.js";

export async function whatIf(auction) {
  const url = `${auction.url}/what-ifs`;
  const none = () =>
    h(
      ".card",
      empty(
        "search",
        "No questions yet",
        "Once a round has winners, ask what more budget, more seats or another course would change.",
      ),
    );
  const cards = new Map();
  const cardFor = (asked) => {
    const key = `${asked.id} ${asked.state}`;
    if (!cards.has(key)) cards.set(key, answerCard(asked, auction.setup.courses));
    return cards.get(key);
  };
  const answers = region((all) => (all.length ? all.map(cardFor) : none()), ".stack", {
    "aria-live": "polite",
  });
  let settled = false;
  const read = async () => {
    const all = (await get(url)).what_ifs;
    settled = all.every(({ state }) => state !== "pending");
    answers.show(all);
  };
  await auction.watch(() => settled || read());
  const ask = (question) => post(url, question).then(read);
  const about = "Answered on the latest bids. It changes nothing, and delays no round.";
  const each = button("Work it out", () => ask({ each_not_running: true }));
  return h(
    ".split.reversed",
    h(
      ".stack",
      card("What if…", about, questionForm(auction.setup, ask)),
      card("The courses that do not run", "What would each cost and displace?", each),
    ),
    answers.element,
  );
}

function questionForm({ courses, limits }, ask) {
  const more = new Map();
  const [forceIn, forceOut, seats] = [[], [], []];
  let mostCourses = null;
  const resource = ([name]) =>
    field(
      `More ${isolated(name)}`,
      numberInput(null, (amount) => more.set(name, amount)),
    );
  const fields = [
    h(
      ".fields.narrow",
      Object.entries(limits.resources).map(resource),
      field(
        "Most courses",
        numberInput(null, (count) => (mostCourses = count), { placeholder: limits.max_offered }),
      ),
    ),
    coursePicker("These had to run", forceIn, courses),
    coursePicker("These could not run", forceOut, courses),
    seatRows(seats, courses),
  ];
  const question = () => ({
    more: Object.fromEntries([...more].filter(([, amount]) => amount)),
    limits: { max_offered: mostCourses },
    force_in: forceIn,
    force_out: forceOut,
    more_seats: Object.fromEntries(seats),
  });
  return form(fields, "Ask", () => ask(question()));
}

function seatRows(seats, courses) {
  const options = courses.map(({ id, title }) => [id, `${isolated(id)} ${isolated(title)}`]);
  return rows(seats, {
    noun: "seats",
    add: "More seats in a course",
    blank: () => [courses.find(({ id }) => !seats.some(([taken]) => taken === id))?.id, null],
    draw: (pair) =>
      h(
        ".fields.narrow",
        field(
          "Course",
          select(options, pair[0], (id) => (pair[0] = id)),
        ),
        field(
          "More seats",
          numberInput(pair[1], (count) => (pair[1] = count), { required: true }),
        ),
      ),
  });
}
