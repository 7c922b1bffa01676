// The names that a set-up's courses and limits use.

const sorted = (names) => [...new Set(names)].filter(Boolean).sort((a, b) => a.localeCompare(b));
const taught = (courses) => courses.flatMap((course) => [course, ...course.extra_sections]);

export const resourcesOf = ({ courses, limits }) =>
  sorted([
    ...taught(courses).flatMap(({ uses }) => Object.keys(uses)),
    ...Object.keys(limits.resources),
  ]);

export const areasOf = ({ courses, limits }) =>
  sorted([...courses.map(({ area }) => area), ...Object.keys(limits.areas)]);

export const instructorsOf = ({ courses, limits }) =>
  sorted([
    ...taught(courses).map(({ instructor }) => instructor),
    ...Object.keys(limits.teaching_load),
  ]);

/** Names are users' own, and may be "constructor" or "__proto__". */
export const entry = (object, name) => (Object.hasOwn(object, name) ? object[name] : null);

/** A copy with the entry set, or for null without it. */
export function withEntry(object, name, value) {
  const entries = new Map(Object.entries(object)).set(name, value);
  return Object.fromEntries([...entries].filter(([, each]) => each !== null));
}
