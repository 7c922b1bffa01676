// How courses and bundles are named on the page.

import { h, isolated, own } from "../shared/dom.js";

export function courseName({ id, title }) {
  return h("span.course-name", h("bdi.code", id), title && [" ", own(title)]);
}

export function bundleName(auction, { courses }) {
  return h("span", courses.map((id, place) => [place > 0 && " + ", courseName(auction.course(id))]));
}

/** As a string, for labels and messages. */
export const bundleLabel = ({ courses }) => courses.map(isolated).join(" + ");
