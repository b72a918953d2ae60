/** The first two pairs are enough to make a column boolean. The others are read where it is declared to be. */
const PAIRS = [
  'true false',
  'yes no',
  't f',
  'y n',
  '1 0',
  'on off',
  'wahr falsch',
  'vrai faux',
  'verdadero falso',
  'ja nein',
];

const valuesOf = (pairs: readonly string[]): Map<string, boolean> =>
  new Map(pairs.flatMap((pair) => pair.split(' ').map((word, index) => [word, index === 0] as const)));

const [UNMISTAKABLE, ALL] = [valuesOf(PAIRS.slice(0, 2)), valuesOf(PAIRS)];

export function readBoolean(text: string, { isInferred }: { isInferred: boolean }): boolean | undefined {
  return (isInferred ? UNMISTAKABLE : ALL).get(text.toLowerCase());
}
