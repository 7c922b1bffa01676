// How courses and bundles are named on the page.

import { h, isolated, own } from "../shared/dom.js";

export function courseName({ id, title }) {
  return h("span.course-name", h("bdi.code", id), title && [" ", own(title)]);
}

export function bundleName(auction, { courses }) {
  const part = (id, place) => [
    place > 0 && " ",
    h("span", place > 0 && "+ ", courseName(auction.course(id))),
  ];
  return h("span.bundle-name", courses.map(part));
}

/** As a string, for labels and messages. */
export const bundleLabel = ({ courses }) => courses.map(isolated).join(" + ");
