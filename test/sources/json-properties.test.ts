import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { HEAD_BYTES } from '../../src/io/input.ts';
import { printSchema } from '../../src/schema/schema-text.ts';
import { inDirectory } from '../support/files.ts';
import { loadText, read, stored, threaded, trickle } from '../support/streams.ts';

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 1, numRuns });
const parseLines = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
const escapeAll = (text) =>
  text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const orNull = (arbitrary) => fc.option(arbitrary, { freq: 5 });
const object = (members) => fc.record(members, { noNullPrototype: true });
const list = (element) => orNull(fc.array(element, { maxLength: 3 }));
const TEXT = orNull(fc.oneof(fc.string({ unit: 'binary-ascii', maxLength: 40 }), fc.string({ unit: 'binary' })));
const DOUBLE = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.nat().map((n) => n / 7),
);
const ROW = object({
  'ké"y': TEXT,
  double: orNull(DOUBLE.map((value) => value + 0)),
  tuple: orNull(object({ flag: orNull(fc.boolean()), inner: orNull(object({ n: orNull(fc.maxSafeInteger()) })) })),
  bag: list(object({ text: TEXT, lists: list(list(orNull(fc.integer()))) })),
});

test('a line is a record just if JSON.parse takes it, though nothing of it is read', async () => {
  const piece = fc.constantFrom(...'{}[]",: \\u01-.eE+\t\x01', 'true', 'null', 'fals', '"a"', '"a":', '\\u00e9', '\\n');
  const damaged = fc
    .tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(1), fc.string({ unit: piece, maxLength: 1 }))
    .map(([text, at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut));
  const values = sample(fc.oneof(damaged, fc.string({ unit: piece, maxLength: 6 })), 8000);
  const lines = values.map((value, n) => `{"v":${value},"n":${n}}`);
  const expected = lines.flatMap((line) => parsed(line)?.n ?? []);
  expect(expected.length).toBeGreaterThan(1000);
  const { rows } = await read(
    loadText(lines.join('\n'), { using: 'jsonl', schema: 'n:int', options: { lines: true } }),
  );
  expect(rows.flat()).toEqual(expected);
});

test('a chararray holds any value as the same JSON', async () => {
  const values = sample(fc.jsonValue({ stringUnit: 'binary' }), 500).map((value) => [value]);
  const text = JSON.stringify(
    values.map((v) => ({ v })),
    undefined,
    '\t',
  );
  const { rows } = await read(loadText(text, { schema: 'v:chararray' }));
  expect(rows.flat()).toEqual(values.map((value) => JSON.stringify(value)));
});

test('nested records with keys in any order are written back with the values that JSON.parse gives', async () => {
  const rows = sample(ROW, 600);
  const text = rows.map((row, n) => {
    const entries = Object.entries(row).filter(([, value]) => value !== null || n % 2);
    const line = JSON.stringify(Object.fromEntries([...entries.slice(n % 3), ...entries.slice(0, n % 3)]));
    return n % 5 < 2 ? escapeAll(line) : line;
  });
  inDirectory({ 'in.jsonl': text.join('\r\n') });
  for (const options of [{ threads: 1 }, { tuning: { batchRows: 7 } }, threaded(997)]) {
    const written = await stored(load('in.jsonl'), 'jsonl', options);
    expect(written.warnings).toEqual([]);
    expect(parseLines(written.text)).toEqual(rows);
  }
});

test('every double that a program prints is a double, past the sample too', async () => {
  const doubles = sample(DOUBLE, 5000).map((value) => value + 0);
  const spellings = doubles.map((value, n) => (n % 2 ? String(value) : value.toPrecision(17)));
  const relation = loadText(spellings.map((spelling) => `{"x":${spelling}}\n`).join(''));
  expect(printSchema(await relation.describe())).toBe('{x: double}');
  expect((await read(relation)).rows.flat()).toEqual(spellings.map(Number));
});

test.each([
  ['lines', '{"a":"5€\\u00e9","n":-12.5e1}\r\n{"a":\r\n\r\n{"n":true,"a":null}\r{"n":1}', { lines: true }],
  ['documents', '{"a":"5€\\u00e9",\r\n"n":-12.5e1}{"a":]\r\n\r\n{"n":true,"a":null}\r{"n":1}', { lines: false }],
  [
    'a path',
    '{"s":["\\"]\\\\"],"p":[{"a":"5€\\u00e9","n":-125},\r\n1234\r\n\r\n,{"n":true},{"n":1}],"t":1}',
    { path: 'p' },
  ],
])('a chunk of %s may end at any byte', async (_, text, options) => {
  const bytes = Buffer.from(text);
  for (const size of [1, 2, 7]) {
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
      bytes.subarray(n * size, (n + 1) * size),
    );
    // The spaces fill the head, so that the reading has begun when the rest comes.
    const relation = load(trickle([' '.repeat(HEAD_BYTES), ...chunks]), {
      using: 'json',
      schema: 'a:chararray, n:int',
      options,
    });
    const { rows, warnings } = await read(relation);
    expect(rows).toEqual([
      ['5€é', -125],
      [null, null],
      [null, 1],
    ]);
    expect(warnings.map(([kind]) => kind)).toEqual(['bad-record', 'failed-cast']);
    expect(warnings[1][1]).toBe(4);
  }
});
