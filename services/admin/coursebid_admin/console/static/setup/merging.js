// Lays one person's edits over another's, both made from the same original.

export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

const isObject = (value) => value?.constructor === Object;
const hasIds = (value) => Array.isArray(value) && value.every((item) => item?.id !== undefined);

/** Where both changed one value, `mine` is kept and `{path, theirs}` is added to `clashes`. */
export function merged(base, mine, theirs, clashes, path = []) {
  if (same(mine, base) || same(mine, theirs)) return theirs;
  if (same(theirs, base)) return mine;
  const versions = [base, mine, theirs];
  if (versions.every(isObject)) {
    return Object.fromEntries(mergedEntries(versions.map(Object.entries), clashes, path));
  }
  if (versions.every(hasIds)) {
    const byId = versions.map((items) => items.map((item) => [item.id, item]));
    return mergedEntries(byId, clashes, path).map(([, item]) => item);
  }
  clashes.push({ path, theirs });
  return mine;
}

function mergedEntries(versions, clashes, path) {
  const [base, mine, theirs] = versions.map((entries) => new Map(entries));
  return [...new Set([...theirs.keys(), ...mine.keys()])]
    .map((key) => [
      key,
      merged(base.get(key), mine.get(key), theirs.get(key), clashes, [...path, key]),
    ])
    .filter(([, value]) => value !== undefined);
}
