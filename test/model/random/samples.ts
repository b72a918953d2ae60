const PREFIX = 'a prefix that is longer than any part of a key that sorts in place/';
const TEXTS = [
  'a',
  'b',
  'a\0',
  'a\0\0',
  'a\x01',
  'ab',
  PREFIX,
  `${PREFIX}\0`,
  `${PREFIX}z`,
  '😀',
  '\uffee',
  'é',
  'unknown',
];
const FRACTIONS = [1, 0, -0, Number.NaN, 2, -1.5, 0.25, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
const signed = (number) => (number % 2 ? -number : number);
const text = (number) => `${number % 3 ? '' : PREFIX}${Math.imul(number, 0x9e3779b1).toString(36)}`;

/** For each type, the values where faults hide, and then as many more as are wanted. */
const SAMPLES = {
  int: [[1, 0, 2, -1, 256, 2 ** 31 - 1, -(2 ** 31)], signed],
  chararray: [[...TEXTS, '', 'a\tb\n'], text],
  long: [
    [1n, 0n, 2n, -1n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)],
    (number) => BigInt(signed(number)),
  ],
  double: [FRACTIONS, (number) => signed(number) / 4],
  float: [FRACTIONS, (number) => signed(number) / 2],
  boolean: [[], (number) => number % 2 === 0],
  bytearray: [
    [...TEXTS, [0xff], [0xff, 0xff], [0]].map((bytes) => Buffer.from(bytes)),
    (number) => Buffer.from(text(number)),
  ],
  datetime: [[new Date(0), new Date(-1)], (number) => new Date(signed(number) * 86_400_001)],
  map: [
    [new Map()],
    (number) =>
      new Map(
        [
          ['a', number % 3 || null],
          ['b', number],
        ].slice(number % 2),
      ),
  ],
};

export const SAMPLED_TYPES = Object.keys(SAMPLES).map((name) => (name === 'map' ? { map: 'int' } : name));

/** Sample 0 of every type is null. */
export function sample(type, index) {
  const [special, ordinary] = SAMPLES[type.map ? 'map' : type];
  return index === 0 ? null : (special[index - 1] ?? ordinary(index));
}

/** The value as PigStorage spells it. */
export function bytesOf(value) {
  if (value === null || Buffer.isBuffer(value)) return Buffer.from(value ?? '');
  if (value instanceof Map) return Buffer.from(`[${[...value].map(([key, entry]) => `${key}#${entry ?? ''}`)}]`);
  if (value instanceof Date) return Buffer.from(value.toISOString());
  return Buffer.from(Object.is(value, -0) ? '-0.0' : String(value));
}

/** The value as JavaScript spells it. */
export function codeOf(value) {
  if (Array.isArray(value)) return `[${value.map(codeOf).join(', ')}]`;
  if (Buffer.isBuffer(value)) return `Buffer.from(${JSON.stringify(value.toString('latin1'))}, 'latin1')`;
  if (value instanceof Map) return `new Map(${codeOf([...value])})`;
  if (value instanceof Date) return `new Date(${value.getTime()})`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  return JSON.stringify(value);
}
