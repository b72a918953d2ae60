import { distinctNames } from '../../schema/distinct-names.ts';

/** How loosely two names may be the same, from the strictest on. */
const LIKENESSES: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => name.normalize().toLowerCase(),
  // Schema text cannot spell "First Name".
  (name) =>
    name
      .normalize()
      .toLowerCase()
      .replace(/[\s_.-]/g, ''),
];

/** Where each name is among others, in any case and whatever stands between its words; -1 where it is not. */
export function positionsOf(names: readonly string[], among: readonly string[]): number[] {
  if (names.every((name, position) => name === among[position])) return [...names.keys()];
  const positions = names.map(() => -1);
  for (const keyOf of LIKENESSES) {
    if (!positions.includes(-1)) break;
    const taken = new Set(positions);
    const free = new Map(
      among.flatMap((name, position) => (taken.has(position) ? [] : [[keyOf(name), position] as const])).reverse(),
    );
    for (const [index, name] of names.entries()) {
      if (positions[index] >= 0) continue;
      positions[index] = free.get(keyOf(name)) ?? -1;
      free.delete(keyOf(name));
    }
  }
  return positions;
}

/** A header's cells as names that differ. An empty one is called by its position, as in `$3`. */
export function namesOf(cells: readonly string[]): string[] {
  return distinctNames(cells.map((cell, position) => cell.trim() || `$${position}`));
}
