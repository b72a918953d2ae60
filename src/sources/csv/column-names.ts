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

/** A header's cells as names that differ: `k,k,k_1` gives `k,k_2,k_1`, and an empty cell its position, as in `$3`. */
export function distinctNames(cells: readonly string[]): string[] {
  const names = cells.map((cell, position) => cell.trim() || `$${position}`);
  const taken = new Set(names);
  const suffixes = new Map<string, number>();
  return names.map((name) => {
    let suffix = suffixes.get(name);
    if (suffix !== undefined) while (taken.has(`${name}_${++suffix}`));
    suffixes.set(name, suffix ?? 0);
    const distinct = suffix ? `${name}_${suffix}` : name;
    taken.add(distinct);
    return distinct;
  });
}
