// The relational operators on arrays of rows, in the plainest way. `keyOf` gives a row's key as an array of scalars.
import { compare, spellRow, withUnorderedBags } from './values.ts';

/** `keys` are `{of(row), isDescending}`. */
export const comparing = (keys) => (left, right) => {
  for (const { of, isDescending } of keys) {
    const order = compare(of(left), of(right));
    if (order !== 0) return isDescending ? -order : order;
  }
  return 0;
};

export const order = (rows, keys) => rows.toSorted(comparing(keys));

/** Whether the rows come out of the sort in one order, whatever order they went in. */
export function ordersTotally(rows, keys, columns) {
  const sorted = order(rows, keys);
  const isTie = (left, right) =>
    comparing(keys)(left, right) === 0 && spellRow(left, columns) !== spellRow(right, columns);
  return !sorted.some((row, index) => index > 0 && isTie(sorted[index - 1], row));
}

export function rank(rows, keys, { dense }) {
  let number = 0n;
  return order(rows, keys).map((row, index, sorted) => {
    const isTie = keys.length > 0 && index > 0 && comparing(keys)(sorted[index - 1], row) === 0;
    if (!isTie) number = dense ? number + 1n : BigInt(index + 1);
    return [number, ...row];
  });
}

export function distinct(rows, columns) {
  const unordered = withUnorderedBags(columns);
  return [...new Map(rows.map((row) => [spellRow(row, unordered), row])).values()];
}

/** `sides` are `{rows, keyOf}`. Gives `{key, bags}`. A key with a null in it never matches one from another side. */
export function cogroup(sides) {
  const groups = new Map();
  for (const [side, { rows, keyOf }] of sides.entries()) {
    for (const row of rows) {
      const key = keyOf(row);
      const identity = spellRow(key) + (key.includes(null) ? side : '');
      if (!groups.has(identity)) groups.set(identity, { key, bags: sides.map(() => []) });
      groups.get(identity).bags[side].push(row);
    }
  }
  return [...groups.values()];
}

/** Every way to take a row from each list, end to end. */
export function* cross([first, ...others]) {
  if (!first) yield [];
  else if (others.every((rows) => rows.length > 0)) {
    for (const row of first) for (const rest of cross(others)) yield [...row, ...rest];
  }
}

/** A side that has `padding` gives that row where it has no match. */
export function* join(sides) {
  for (const { bags } of cogroup(sides)) {
    yield* cross(bags.map((rows, side) => (rows.length === 0 && sides[side].padding ? [sides[side].padding] : rows)));
  }
}

/** The rows of the first side that have a match, or those that have none. */
export const semiJoin = (sides, { isAnti }) =>
  cogroup(sides).flatMap(({ bags: [rows, matches] }) => ((matches.length === 0) === isAnti ? rows : []));

/** The keys that one row counts towards: each cubed value or a null, then each prefix of the values rolled up. */
export function groupings(cubed, rolledUp) {
  const prefixes = Array.from({ length: rolledUp.length + 1 }, (_, length) =>
    rolledUp.map((value, index) => (index < length ? value : null)),
  );
  return [...cross([...cubed.map((value) => [[value], [null]]), prefixes])];
}
