// The roster.

import { stateOf } from "../auction/words.js";
import { get, orNull } from "../shared/api.js";
import { h, isolated, own } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { empty } from "../shared/parts.js";
import { counted, listed } from "../shared/phrases.js";
import { uploadDialog } from "../uploads/uploader.js";
import { button, cardHead, courseName } from "../widgets/blocks.js";
import { paged } from "../widgets/paging.js";
import { invitation } from "./invitation.js";
import { showLink } from "./links.js";
import { editStudent } from "./student_form.js";

const ABOUT =
  "Points are given once, when a student first takes part. Later auctions use what is left.";

export async function students(auction) {
  let seats = new Map();
  const list = paged("students", {
    words: ({ id, name, email, programme, cohort }) => [
      id,
      name,
      email,
      programme,
      cohort,
      ...(seats.get(id) ?? []),
    ],
    draw: (page) =>
      h(
        "ul.lines",
        page.map((student) => line(auction, student, seats.get(student.id))),
      ),
  });
  const none = empty("list", "No students yet", "Upload the roster, or add students one by one.");
  const links = invitation(auction);
  let shown;
  await auction.watch(async () => {
    const { revision, stage, status } = auction.summary;
    const version = [revision, stage, status?.round, status?.attempt, status?.state].join();
    if (version === shown) return;
    const [{ students: roster }, won] = await Promise.all([
      get(`${auction.url}/students`),
      seatsIn(auction),
    ]);
    [shown, seats] = [version, won];
    list.show(roster);
    none.hidden = roster.length > 0;
    links.hidden = !none.hidden;
  });
  const actions = !auction.isOver && [
    button([icon("upload"), "Upload the roster"], () => uploadDialog(auction, "students"), {
      look: ".small",
      key: "upload",
    }),
    button([icon("plus"), "Add a student"], () => editStudent(auction), {
      look: ".small",
      key: "add",
    }),
  ];
  return [links, h("section.card.flush", cardHead("Students", ABOUT, actions), none, list.element)];
}

/** Each student's courses: as they stand, or as they would if the waiting winners were approved. */
async function seatsIn({ url, summary, setup }) {
  const winnersAt = async (route) => (await get(url + route).catch(orNull))?.winners ?? [];
  const inReview = stateOf(summary) === "awaiting_approval";
  const standing = summary.status && (!inReview || setup.rounds === "binding");
  const winners = [
    ...(standing ? await winnersAt("/offering") : []),
    ...(inReview ? await winnersAt(`/rounds/${summary.status.round}/proposal`) : []),
  ];
  const seats = new Map();
  for (const { student, courses } of winners) {
    seats.set(student, [...(seats.get(student) ?? []), ...courses]);
  }
  return seats;
}

function line(auction, student, seats) {
  const { id, name, email, points, max_courses, programme, cohort } = student;
  const facts = [
    `${counted(points, "point")} to start`,
    `up to ${counted(max_courses, "course")}`,
    programme,
    cohort,
    email,
  ].filter(Boolean);
  const action = (label, act) =>
    button(label, act, { look: ".quiet.small", name: `${label}: ${id}` });
  return h(
    "li.entry",
    h(
      ".lead",
      h("p", courseName({ id, title: name })),
      h(
        "p.hint",
        facts.map((fact, index) => [index > 0 && " · ", own(fact)]),
      ),
      seats &&
        h("p.small", auction.isOver ? "Enrolled in " : "Winning ", listed(seats.map(isolated))),
    ),
    h(
      ".row",
      action("Sign-in link", () => showLink({ student: id }, name || id)),
      !auction.isOver && action("Edit", () => editStudent(auction, student)),
    ),
  );
}
