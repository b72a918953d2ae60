// Sets of characters as JavaScript spells them. Without the `v` flag, which Node 20 gets wrong for negated classes,
// what does not fit in one pair of brackets takes a lookahead.
export interface CharacterSet {
  /** Matches one character of the set. */
  readonly source: string;
  /** What lists the set between brackets, if anything can. */
  readonly members?: string;
}

export function listed(members: string): CharacterSet {
  return { source: `[${members}]`, members };
}

export function complement({ source, members }: CharacterSet): CharacterSet {
  return { source: members === undefined ? `(?:(?!${source})[^])` : `[^${members}]` };
}

export function union(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1) return sets[0];
  if (sets.every(({ members }) => members !== undefined)) return listed(sets.map(({ members }) => members).join(''));
  return { source: `(?:(?=${sets.map(({ source }) => source).join('|')})[^])` };
}

export function intersection(left: CharacterSet, right: CharacterSet): CharacterSet {
  return { source: `(?:(?=${left.source})${right.source})` };
}

export function spellCharacter(code: number): string {
  return `\\u{${code.toString(16)}}`;
}
