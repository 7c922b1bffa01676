// Changes to a list of bids. Each returns a new list.

const LONGEST_LABEL = 60;

export const fingerprint = ({ courses, points, group }) =>
  JSON.stringify([courses, points, group ?? null]);
export const same = (one, other) => one.map(fingerprint).join() === other.map(fingerprint).join();
export const sameCourses = (one, other) =>
  one.courses.length === other.courses.length &&
  one.courses.every((id) => other.courses.includes(id));
export const eitherOr = (one, other) => Boolean(one.group) && one.group === other.group;
export const coursesIn = (bids) => [...new Set(bids.flatMap((bid) => bid.courses))];

/** Another tab or a new round may move the bids while a dialog is open. */
export const placeOf = (bids, bid) => bids.map(fingerprint).indexOf(fingerprint(bid));

export const changed = (bids, index, fields) => bids.with(index, { ...bids[index], ...fields });

export const removed = (bids, index) => dissolved(bids.toSpliced(index, 1), bids[index].group);

export const ungrouped = (bids, index) =>
  dissolved(changed(bids, index, { group: null }), bids[index].group);

/** Puts the bid at `index` in the group of the one at `other`, making one if need be. */
export function grouped(bids, index, other) {
  const group = bids[other].group ?? newLabel(bids, bids[other]);
  return dissolved(changed(changed(bids, other, { group }), index, { group }), bids[index].group);
}

/** Lists of places: one for each either/or group, and one for each bid on its own. */
export function inGroups(bids) {
  const groups = new Map();
  bids.forEach((bid, index) => {
    const key = bid.group ?? index;
    groups.set(key, [...(groups.get(key) ?? []), index]);
  });
  return [...groups.values()];
}

/** Makes in `theirs` the changes that led from `base` to `mine`. On one bundle, mine prevail. */
export function merged(base, mine, theirs) {
  const lacking = (bids, others) =>
    bids.filter((bid) => !others.map(fingerprint).includes(fingerprint(bid)));
  const added = lacking(mine, base);
  const untouched = lacking(theirs, lacking(base, mine));
  const isMineToo = (bid) => added.some((other) => sameCourses(bid, other));
  const rivals = lacking(untouched, base).filter(isMineToo);
  return [...lacking(untouched, rivals), ...added];
}

function dissolved(bids, group) {
  const members = bids.filter((bid) => group && bid.group === group);
  return members.length === 1 ? changed(bids, bids.indexOf(members[0]), { group: null }) : bids;
}

// Named after a course, so that unrelated groups made on two devices do not merge into one.
function newLabel(bids, first) {
  const stem = `${[...first.courses[0]].slice(0, LONGEST_LABEL).join("")} or another`;
  let label = stem;
  for (let count = 2; bids.some((bid) => bid.group === label); count++) label = `${stem} ${count}`;
  return label;
}
