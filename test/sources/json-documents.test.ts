import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { json, load } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';
import { loadText, read, stored, threaded } from '../support/streams.ts';

const ROWS = [{ a: 'x]' }, { a: '"}' }];
const pretty = (value) => JSON.stringify(value, undefined, 2);
const compact = (value) => JSON.stringify(value);

test.each([
  ['an array', compact(ROWS)],
  ['a pretty array', `\ufeff${pretty(ROWS).replaceAll('\n', '\r\n')}\r\n`],
  ['pretty objects', ROWS.map(pretty).join('\n')],
  ['a compact object and a pretty one', `${compact(ROWS[0])}\n${pretty(ROWS[1])}`, 'in.json'],
  ['objects side by side', ROWS.map(compact).join('')],
  ['arrays in turn', ROWS.map((row) => compact([row])).join('\n[]\n')],
  ['lines', ROWS.map(compact).join('\n')],
])('%s gives its objects, under any name', async (_, text, only) => {
  for (const name of only ? [only] : ['in.json', 'in.jsonl', 'in']) {
    inDirectory({ [name]: text });
    expect(await read(load(name)), name).toEqual({ rows: ROWS.map(Object.values), warnings: [] });
  }
});

test('one object is one row, and an empty array none', async () => {
  expect(await loadText(pretty({ a: [1] })).toArray()).toHaveLength(1);
  expect(await loadText('[]\n').toArray()).toEqual([]);
});

test.each([
  ['data.items', { items: [{ a: 'no' }], data: { before: ['"]', { items: 1 }], items: ROWS, after: null } }],
  ['/a.b/~1', { 'a.b': { '/': ROWS } }],
  ['pages.1', { pages: [[{ a: 'no' }], ROWS] }],
  ['*.rows', [{ rows: [ROWS[0]] }, { rows: null }, {}, 5, { rows: ROWS[1] }]],
  ['byId.*', { byId: { p: ROWS[0], q: ROWS[1] } }],
])('the path %s leads to the records', async (path, document) => {
  for (const text of [compact(document), pretty(document)]) {
    expect(await read(loadText(text, { options: { path } }))).toEqual({ rows: ROWS.map(Object.values), warnings: [] });
  }
});

test('a path applies to each document, in scripts too', async () => {
  inDirectory({ in: '{"data":[{"n":1}]}\n{"error":1}\n{"data":[{"n":2}]}\n' });
  const script = `a = LOAD 'in' USING Json('path=data', 'types=n:double'); STORE a INTO 'out.json' USING Json('lines=false');`;
  await runScript(script);
  expect(readFileSync('out.json', 'utf8')).toBe('[\n{"n":1.0},\n{"n":2.0}\n]\n');
});

test('a path that leads nowhere is an error', async () => {
  const relation = loadText('{"data":{"items":[]}}', { using: json({ path: 'data.item' }), schema: 'a' });
  await expect(relation.toArray()).rejects.toThrow(/no "item" in "data".*"path" option.*Did you mean "items"/);
});

test('a document far larger than a record may be is read, from a file or a stream', async () => {
  const rows = Array.from({ length: 3000 }, (_, n) => ({ n: String(n) }));
  const text = compact({ before: rows, rows });
  const limits = { recordBytes: 1000 };
  inDirectory({ 'in.json': text });
  expect(await load('in.json', { options: { path: 'rows' } }).toArray({ limits })).toEqual(rows);
  expect(await loadText(text, { options: { path: 'rows' } }).toArray()).toEqual(rows);
  await expect(load('in.json').toArray({ limits })).rejects.toThrow(/"path" option/);
});

test.each([
  ['[{"n":1}]\n// more\n[\n{"n":2}]', [2, '// more']],
  ['[\n{"n":1},\n{"n":\n01}, 7,\n{"n":2}\n]', [3, '{"n":\n01}'], [4, '7']],
  [
    '{\n  "n": 1\n}\n{\n  "n": \n{\n  "n": 5\n}\n{\n  "n": 2\n}\n{\n  "n"',
    [4, '{\n  "n": \n{\n  "n": 5\n}'],
    [12, '{\n  "n"'],
  ],
])('a broken record is a reject, with its line and its text', async (text, ...expected) => {
  const rejects = [];
  const rows = await loadText(text).toArray({ rejects: (reject) => rejects.push([reject.line, reject.text]) });
  expect({ rows, rejects }).toEqual({ rows: [{ n: 1n }, { n: 2n }], rejects: expected });
});

test.each([
  ['[{"n":1},\n{"n":2}', /stream:2: the JSON ends early/],
  ['[{"n":1},\n{"n":2},\r', /stream:3: /],
  ['[{"n":1},\n{"n":"2', /stream:2: the JSON ends early/],
  ['[{"n":1},\n{"n":2}\n{"n":3}]', /stream:3: .*a comma or \]/],
  ['[{"n":1},\n{"n":2,{"n":3}]', /stream:2: broken JSON/],
])('an array that is cut short or out of shape is an error: %j', async (text, message) => {
  await expect(loadText(text).toArray()).rejects.toMatchObject({
    code: 'BAD_INPUT',
    message: expect.stringMatching(message),
  });
});

test('a value that contradicts the schema has the line of its record', async () => {
  const text = pretty([...Array(10_000).fill({ n: 1 }), { n: 2.5 }]);
  await expect(stored(loadText(text), 'pig')).rejects.toThrow(/^stream:30002: "2.5" in n/);
});

test('the elements of an array that is still open come out', async () => {
  const input = new PassThrough();
  input.write('[\n');
  setTimeout(() => input.write('{"n":1}'), 100);
  expect(await load(input).limit(1).toArray()).toEqual([{ n: 1n }]);
});

test.each([{ tuning: { batchRows: 7 } }, threaded(500)])(
  'an array is written whole, whatever its parts',
  async (options) => {
    const rows = Array.from({ length: 300 }, (_, n) => ({ n }));
    inDirectory({ 'lines.json': rows.map(compact).join('\n') });
    const late = load('lines.json').filter((r) => r.n.gte(100));
    await late.store('out.json', options);
    expect(JSON.parse(readFileSync('out.json', 'utf8'))).toEqual(rows.slice(100));
    expect(
      (
        await stored(
          late.filter((r) => r.n.lt(0)),
          json(),
          options,
        )
      ).text,
    ).toBe('[\n]\n');
  },
);

test.each([
  ['{"n":1}\n', 10],
  ['{\n"n":1\n}\n', 1],
])('only lines are cut into splits, whatever the name: %j', async (record, splitCount) => {
  const bytes = Buffer.from(record.repeat(100));
  const input = { name: 'in.json', size: bytes.length, head: async () => bytes };
  expect(await json().splits(input, bytes.length / 10)).toHaveLength(splitCount);
});
