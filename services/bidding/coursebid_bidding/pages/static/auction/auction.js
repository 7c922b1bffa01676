// One auction as this student has it. Views watch its topics and draw what they find here.

import { Draft, draftShelf } from "../bids/draft.js";
import { coursesIn } from "../bids/edits.js";
import { parseMeeting } from "../courses/meetings.js";
import { orNull, path, request } from "../shared/api.js";
import { setClock } from "../shared/time.js";

export const isOver = ({ phase }) => phase === "finished" || phase === "cancelled";

export const nameOf = ({ name }) => name || "Course auction";

export class Auction {
  /** Each of these is also the name of a topic, as is "draft". */
  place = null;
  courses = new Map();
  standing = null;
  check = { errors: [], warnings: [] };
  sending = false;
  /** Why the last attempt to submit failed. */
  refusal = null;
  /** "live", "lost" or "signed out". */
  connection = "live";

  #events = new EventTarget();
  #lastAsked = new Map();

  constructor(id, student) {
    this.id = id;
    this.student = student;
    this.url = path`/v1/auctions/${id}`;
    this.draft = new Draft(draftShelf(student, id), () => this.#announce("draft"));
  }

  static async open(id, student) {
    const auction = new Auction(id, student);
    await Promise.all([
      auction.loadPlace(),
      auction.loadCourses(),
      auction.loadSubmission(),
      auction.loadStanding(),
    ]);
    return auction;
  }

  /** Calls `listener` now, and after each change to one of the topics until `signal` aborts. */
  watch(topics, signal, listener) {
    for (const topic of topics) this.#events.addEventListener(topic, () => listener(), { signal });
    listener();
  }

  set(topic, value) {
    if (value === this[topic]) return;
    this[topic] = value;
    this.#announce(topic);
  }

  /** A draft or an old standing may name a course that has left the catalogue. */
  course = (id) => this.courses.get(id) ?? { id, title: "", meets: [], meetings: [] };

  /** The courses that the student has bid on or holds. */
  get myCourses() {
    return [...new Set([...this.place.held, ...coursesIn(this.draft.bids)])].map(this.course);
  }

  link = (tab) => path`#/auctions/${this.id}/${tab}`;

  /** A student at work is told that the session has ended, and is not sent away. */
  async request(method, url, options) {
    try {
      return await request(method, url, { ...options, stay: this.place !== null });
    } catch (error) {
      if (error.status === 401) this.set("connection", "signed out");
      throw error;
    }
  }

  /** Resolves to the data of one of this auction's routes. */
  call = async (method, part, options) =>
    (await this.request(method, this.url + part, options)).data;

  get = (part) => this.call("GET", part);

  /** Resolves to the data of a route that belongs to no auction. */
  getMine = async (url) => (await this.request("GET", url)).data;

  /** What the server makes of `{bids}` or `{text}`. Points still being typed count as 0. */
  preview({ bids, text }) {
    const body = bids
      ? { bids: bids.map((bid) => ({ ...bid, points: bid.points ?? 0 })) }
      : { text };
    return this.call("POST", "/submission/preview", { body });
  }

  async loadPlace() {
    await this.#latest("place", this.get(""), (place) => {
      setClock(place.now);
      if (differ({ ...place, now: 0 }, { ...this.place, now: 0 })) this.set("place", place);
    });
  }

  async loadCourses() {
    const asked = Promise.all([this.get("/catalogue"), this.get("/courses")]);
    await this.#latest("courses", asked, ([{ courses }, { barred }]) => {
      const reasons = new Map(barred.map(({ id, reason }) => [id, reason]));
      const whole = (course) => ({
        ...course,
        meetings: course.meets.map(parseMeeting),
        barred: reasons.get(course.id) ?? null,
      });
      this.set("courses", new Map(courses.map((course) => [course.id, whole(course)])));
    });
  }

  async loadStanding() {
    await this.#latest("standing", this.get("/standing").catch(orNull), this.takeStanding);
  }

  takeStanding = (standing) => {
    if (differ(standing, this.standing)) this.set("standing", standing);
  };

  async loadSubmission() {
    this.draft.learn(await this.get("/submission"));
  }

  /** Answers may overtake each other, and an older one must not replace a newer. */
  async #latest(topic, asked, take) {
    const turn = Symbol(topic);
    this.#lastAsked.set(topic, turn);
    const answer = await asked;
    if (this.#lastAsked.get(topic) === turn) take(answer);
  }

  #announce(topic) {
    this.#events.dispatchEvent(new Event(topic));
  }
}

const differ = (one, other) => JSON.stringify(one) !== JSON.stringify(other);
