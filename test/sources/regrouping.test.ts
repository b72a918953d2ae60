// Wide rows are copied column by column before they are parsed. Rows that are read one column at a time are not.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csv } from '../../src/index.ts';
import { loadText, read, stored } from '../support/streams.ts';

const LONG = 'ж'.repeat(40);
const FIELDS = ['a:int', 'b:chararray', 'c:double', 'long:chararray', 'e:long', 'f:chararray'];
const SCHEMA = [1, 2].flatMap((half) => FIELDS.map((field) => field.replace(':', `${half}:`))).join();
const NAMES = SCHEMA.match(/\w+(?=:)/g);

async function readApart(open, names) {
  const columns = [];
  for (const name of names) columns.push((await read(open().foreach(name))).rows.flat());
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}

const padded = (...texts) =>
  fc
    .tuple(fc.constantFrom('', '', '', ' '), fc.constantFrom('', ...texts), fc.constantFrom('', '', '', '  '))
    .map((parts) => parts.join(''));
const cells = [
  padded('7', '-12'),
  padded('x', 'y z', '"q ""r"""', '""'),
  padded('1.5', '2e3', 'odd'),
  fc.constant(LONG),
  padded('1234567890123'),
  padded('é'),
];

test.each([
  ['PigStorage', 'pig', '\t'],
  ['TSV', 'tsv', '\t'],
  ['CSV', 'csv', ','],
  ['CSV with a delimiter of two bytes', csv({ delimiter: '¦' }), '¦'],
])('wide rows of %s have the values that their columns have alone', async (_, using, delimiter) => {
  const rows = fc.array(fc.tuple(...cells, ...cells), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(rows, fc.constantFrom('\n', '\r\n'), async (some, lineEnd) => {
    const text = some.map((row) => row.join(delimiter) + lineEnd).join('');
    const open = () => loadText(text, { schema: SCHEMA, using });
    expect((await read(open())).rows).toEqual(await readApart(open, NAMES));
  });
  await fc.assert(property, { numRuns: 25 });
});

test.each([
  ['at the start of the input', ' a,b,c,d\n'],
  ['at the start of a line', 'a,b,c,d\n a,b,c,d\n'],
  ['before a delimiter', 'a,b ,c,d\n'],
  ['after a delimiter', 'a,b, c,d\n'],
  ['before a line feed', 'a,b,c,d \n'],
  ['before a carriage return', 'a,b,c,d \r\n'],
  ['that is a tab', 'a,\tb,c,d\n'],
  ['far into the input', `${'a,b,c,d\n'.repeat(99)}a,b,c ,d\n`],
])('the only padding, %s, is trimmed', async (_, text) => {
  const { rows } = await read(
    loadText(text, { schema: 'w:chararray, x:chararray, y:chararray, z:chararray', using: 'csv' }),
  );
  expect(rows.at(-1)).toEqual(['a', 'b', 'c', 'd']);
});

test('wide rows keep their places over many tiles', async () => {
  const half = (number) => [number, `b${number}`, number / 4, LONG, null, number % 3 ? 'f' : null];
  const rows = Array.from({ length: 2000 }, (_, row) => [...half(row), ...half(1 - 2 * row)]);
  const text = rows.map((row) => `${row.join('\t')}\n`).join('');
  expect((await read(loadText(text, { schema: SCHEMA, using: 'pig' }))).rows).toEqual(rows);
});

test('JSON records keep their values over many tiles, among bad lines and absent keys', async () => {
  const records = Array.from({ length: 2000 }, (_, row) => ({
    id: row,
    ...(row % 5 < 4 && { text: `"${row}\n` }),
    pair: { left: row / 8 + 0.5, right: row % 2 === 0 },
    list: Array.from({ length: row % 4 }, (_, index) => ({ item: `${row}-${index}` })),
  }));
  const text = records.map((record, row) => `${JSON.stringify(record)}\n${row % 97 === 9 ? '{"id":\n' : ''}`).join('');
  const open = () => loadText(text, { using: 'jsonl' });
  const { rows } = await read(open());
  expect(rows.map(([, value]) => value)).toEqual(records.map(({ text = null }) => text));
  expect(rows).toEqual(await readApart(open, ['id', 'text', 'pair', 'list']));
});

test('halves of a surrogate pair in neighbouring records are not joined', async () => {
  const text = ['\\ud83d', '\\ude00'].map((half) => `{"a":"${half}","b":1,"c":2,"d":3}\n`).join('');
  const { rows } = await read(loadText(text, { using: 'jsonl' }));
  expect(rows.map(([a]) => a)).toEqual(['\ufffd', '\ufffd']);
});

test('a JSON value that does not fit its column is shown as it was written', async () => {
  const schema = 'a:int, b:int, c:int, d:int';
  const { warnings } = await stored(loadText('{"a":1,"b":{"k": [2]},"c":3,"d":4}\n', { schema, using: 'jsonl' }));
  expect(warnings[0].examples[0].message).toContain('[2]');
});

test.each([
  ['a filter that keeps every row', (relation) => relation.filter(({ a1 }) => a1.gte(0)), {}, [0, 1, 2]],
  ['a filter that drops a row', (relation) => relation.filter(({ a1 }) => a1.gt(0)), {}, [1, 2]],
  ['a check that drops a row', (relation) => relation, { rejects: () => {} }, [0, 2]],
])('wide rows keep their values after %s', async (_, narrow, options, kept) => {
  const half = (number) => [number, `b${number}`, number / 4, LONG, null, 'f'];
  const rows = [0, 1, 2].map((row) => [...half(row), ...half(row + 7)]);
  const text = rows.map((row) => `${row.join('\t')}\n`).join('');
  const flawed = text.replace(`0.25\t${LONG}\t`, '$&odd');
  const found = await read(narrow(loadText(flawed, { schema: SCHEMA, using: 'tsv' })), options);
  expect(found.rows).toEqual(kept.map((row) => rows[row]));
});
