import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Table, tableFromArrays, tableFromIPC, tableToIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { count, fn, from, input, load, storeAll } from '../../src/index.ts';
import { collect } from '../../src/io/waiting.ts';
import { inDirectory } from '../support/files.ts';
import { collector, loadText } from '../support/streams.ts';
import { people, shoppers } from './shop.ts';

const ROWS = [{ n: 1 }, { n: 2 }];
const arrow = () => tableFromArrays({ n: Int32Array.of(1, 2) });

test.each([
  ['an array', () => ROWS],
  ['an iterator', () => ROWS.values()],
  ['a Node stream', () => Readable.from(ROWS)],
  ['a web stream', () => Readable.toWeb(Readable.from(ROWS))],
  ['an Arrow table', arrow],
  ['an Arrow batch', () => arrow().batches[0]],
  ["another relation's batches", () => from(ROWS).batches()],
])('a relation starts from %s', async (_, data) => {
  expect(
    await from(data())
      .filter((r) => r.n.gt(1))
      .toArray(),
  ).toEqual([{ n: 2 }]);
});

const WRITTEN = { bytes: () => ['1\n2\n'], rows: () => ROWS, batches: () => arrow().batches };
const READ = {
  bytes: [{ using: 'csv' }, (chunks) => Buffer.concat(chunks).toString(), 'n\n2\n'],
  rows: [{}, (rows) => rows, [{ n: 2 }]],
  batches: [{ as: 'batches' }, (batches) => [...new Table(batches).getChild('n')], [2]],
};

test.each(Object.keys(WRITTEN).flatMap((written) => Object.keys(READ).map((read) => [written, read])))(
  'a Transform takes %s and gives %s',
  async (written, read) => {
    const [options, decode, expected] = READ[read];
    const transform = input({ schema: 'n:int' })
      .filter((r) => r.n.gt(1))
      .toTransform({ from: written, ...options });
    expect(decode(await pipeline(Readable.from(WRITTEN[written]()), transform, collect))).toEqual(expected);
  },
);

test("a Transform's input may be any of a join's", async () => {
  const transform = people.join(input(), { on: 'name', type: 'semi' }).foreach('age').toTransform({ from: 'rows' });
  expect(await pipeline([{ name: 'bo' }], transform, collect)).toEqual([{ age: 19 }]);
});

test.each(Object.keys(READ))('a Readable gives %s, and its statistics', async (read) => {
  const [options, decode, expected] = READ[read];
  const readable = from(ROWS)
    .filter((r) => r.n.gt(1))
    .toReadable(options);
  const reported = once(readable, 'statistics');
  expect(decode(await collect(readable))).toEqual(expected);
  expect((await reported)[0]).toMatchObject({ inputs: [{ rows: 2 }], outputs: [{ rows: 1 }] });
});

test('destroying a Readable lets go of an idle input', async () => {
  const live = new PassThrough();
  live.write('1\n');
  const readable = load(live, { schema: 'n:int' }).toReadable();
  await once(readable, 'data');
  await once(readable.destroy(), 'close');
  expect(live.destroyed).toBe(true);
});

test('an Arrow table survives IPC, nested or empty', async () => {
  const table = tableFromIPC(tableToIPC(await shoppers.toArrow()));
  expect(await from(table).toArray()).toEqual(await shoppers.toArray());
  const empty = tableFromIPC(tableToIPC(await shoppers.limit(0).toArrow()));
  expect([empty.numRows, empty.schema.names]).toEqual([0, ['name', 'home', 'cart', 'tags']]);
});

test('Arrow data has instants and text at any depth, but a stream of batches keeps the type of each value', async () => {
  const mixed = () =>
    loadText('2024-01-01T02:00:00+02:00\n', { schema: 'at:datetime', using: 'pig' }).foreach((r) => ({
      inner: { at: r.at },
      map: fn.TOMAP('n', 7, 'text', 'x'),
    }));
  const { inner, map } = tableFromIPC(tableToIPC(await mixed().toArrow())).get(0);
  expect([inner.at, map.n]).toEqual([Date.parse('2024-01-01'), new TextEncoder().encode('7')]);
  const [row] = await from(mixed().toReadable({ as: 'batches' })).toArray();
  expect(row.map.get('n')).toBe(7);
});

test('an array of plain values leaves as a plain Arrow list', async () => {
  const rows = [{ grid: [[0]] }, { grid: [[1, null], null, []] }, { grid: null }, { grid: [[2]] }];
  const table = tableFromIPC(
    tableToIPC(
      await from(rows)
        .rank()
        .filter((r) => r.rank.gt(1))
        .foreach('grid')
        .toArrow(),
    ),
  );
  expect(String(table.schema.fields[0].type)).toBe('List<List<Int32>>');
  expect(await from(table).toArray()).toEqual(rows.slice(1));
});

test('longs are numbers on request, unless that would round them', async () => {
  const longs = (text) => loadText(text, { schema: 'n:long', using: 'pig' });
  expect(await longs('7\n').toArray({ longs: 'number' })).toEqual([{ n: 7 }]);
  expect(await collect(longs('7\n').toReadable({ longs: 'number' }))).toEqual([{ n: 7 }]);
  await expect(longs('9007199254740993\n').toArray({ longs: 'number' })).rejects.toThrow(/9007199254740993/);
});

test('several stores read a stream once', async () => {
  inDirectory();
  const { small, large } = loadText('1\n2\n3\n', { schema: 'n:int' }).split({
    small: (r) => r.n.lt(2),
    large: 'otherwise',
  });
  const output = collector();
  const statistics = await storeAll([
    { relation: small, into: 'small.csv' },
    { relation: large.groupAll().foreach((g) => ({ n: count(g.rows) })), into: output, using: 'pig' },
  ]);
  expect([readFileSync('small.csv', 'utf8'), output.text()]).toEqual(['n\n1\n', '2\n']);
  expect(statistics).toMatchObject({ inputs: [{ rows: 3 }], outputs: [{ location: 'small.csv' }, { rows: 1 }] });
});

test('a relation explains and illustrates itself', async () => {
  const old = people.filter((r) => r.age.gt(30)).foreach('name');
  expect(await old.explain()).toMatch(/age > 30/);
  expect(await old.explain({ format: 'dot' })).toMatch(/^digraph/);
  expect(await old.illustrate()).toMatch(/ada/);
});

test.each([
  [() => from('rows.csv'), /an iterable/],
  [() => people.toArray({ longs: 'string' }), /'bigint' or 'number'/],
  [() => input().toTransform({ from: 'csv' }), /'bytes', 'rows' or 'batches'/],
  [() => input().toReadable(), /only through toTransform/],
  [() => storeAll({ out: people }), /takes a list/],
  [() => storeAll([{ relation: people, path: 'x' }]), /no option "path"/],
])('%s is refused', async (mistake, message) => {
  await expect(async () => mistake()).rejects.toThrow(message);
});
