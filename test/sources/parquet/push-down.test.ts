import { expect, test } from 'vitest';
import { count, from, load, parquet } from '../../../src/index.ts';
import { loadText, stored } from '../../support/streams.ts';
import { counting, dataPage, doubles, footerOf, handmade, int32s, levels, strings } from './handmade.ts';

const rowAt = (id) => ({
  id,
  name: `n${String(id).padStart(5, '0')}`,
  place: { x: id / 7, note: `${id}`.repeat(20) },
  late: id < 15_000 ? null : id,
});
/** The magic number and the first bytes, and the end of the file. */
const OVERHEAD = 8 + 8192;
const ROWS = Array.from({ length: 20_000 }, (_, id) => rowAt(id));
const { bytes: file } = await stored(from(ROWS), parquet({ rowGroupSize: 5000, compression: 'none' }));

function bytesOf(rowGroups, paths) {
  const chunks = rowGroups.flatMap((index) => footerOf(file).rowGroups[index].columns.map(({ metadata }) => metadata));
  return chunks.reduce(
    (sum, { path, compressedBytes }) => sum + (paths.includes(path.join('.')) ? compressedBytes : 0),
    0,
  );
}

async function measure(job) {
  const input = counting(file);
  const rows = await job(load(input, { using: 'parquet' })).toArray();
  return { rows, bytes: input.total() - OVERHEAD, reads: input.reads.length - 2 };
}

const ALL = [0, 1, 2, 3];

test('only the chunks that are asked for are read, and neighbours at once', async () => {
  const { rows, bytes, reads } = await measure((r) => r.foreach(({ id, name }) => ({ name, id })));
  expect(rows[19_999]).toEqual({ name: 'n19999', id: 19_999 });
  expect({ bytes, reads }).toEqual({ bytes: bytesOf(ALL, ['id', 'name']), reads: 4 });
});

test("only a struct's members that are asked for are read", async () => {
  const { rows, bytes } = await measure((r) => r.foreach(({ place }) => ({ x: place.x })));
  expect({ row: rows[7], bytes }).toEqual({ row: { x: 1 }, bytes: bytesOf(ALL, ['place.x']) });
});

test('counting rows reads the footer alone', async () => {
  const { rows, bytes } = await measure((r) => r.groupAll().foreach((g) => ({ n: count(g.rows) })));
  expect({ rows, bytes }).toEqual({ rows: [{ n: 20_000n }], bytes: 0 });
});

test.each([
  ['a number', (r) => r.id.gte(9999).and(r.id.lt(10_001)), 2, [1, 2], ['id']],
  ['text', (r) => r.name.eq('n00003'), 1, [0], ['id', 'name']],
  ['a member', (r) => r.place.x.gt(2857 - 0.01), 1, ALL, ['id', 'place.x']],
  ['a member, below', (r) => r.place.x.lt(1), 7, [0], ['id', 'place.x']],
  ['a value that is there', (r) => r.late.isNotNull(), 5000, [3], ['id', 'late']],
  ['nothing', (r) => r.id.lt(-1), 0, [], []],
])('a filter on %s skips row groups by their statistics', async (_, condition, rowCount, rowGroups, paths) => {
  const { rows, bytes } = await measure((r) => r.filter(condition).foreach(({ id }) => ({ id })));
  expect({ rowCount: rows.length, bytes }).toEqual({ rowCount, bytes: bytesOf(rowGroups, paths) });
});

test('a limit stops the reading, also after a filter', async () => {
  const paths = ['id', 'name', 'place.x', 'place.note', 'late'];
  const first = await measure((r) => r.limit(2));
  expect(first.rows).toEqual([rowAt(0), rowAt(1)]);
  expect(first.bytes).toBeLessThanOrEqual(bytesOf([0], paths));
  const filtered = await measure((r) => r.filter(({ name }) => name.matches('.*5003')).limit(1));
  expect(filtered.rows).toEqual([rowAt(5003)]);
  expect(filtered.bytes).toBeLessThanOrEqual(bytesOf([0, 1], paths));
});

test('numbers that are stored as their digits are not skipped by the order of text', async () => {
  const { bytes } = await stored(loadText('5\n100\n', { schema: 'v:bigdecimal' }), parquet());
  expect(
    await load(bytes)
      .filter(({ v }) => v.gt(60))
      .toArray(),
  ).toEqual([{ v: '100' }]);
});

const bytes = (text) => Buffer.from(text, 'latin1');
const UNSIGNED = { type: 'INT32', convertedType: 'UINT_32' };
const TEXT = { type: 'BYTE_ARRAY', convertedType: 'UTF8' };
const MICROSECONDS = { type: 'INT64', convertedType: 'TIMESTAMP_MICROS' };
const DOUBLE = { type: 'DOUBLE' };

// Each has the values 'low' and 'high', or the like, with statistics that a careless reader would skip one of them by.
test.each([
  ['unsigned', UNSIGNED, int32s(1, -1), { min: int32s(1), max: int32s(-1) }, (v) => v.gt(2)],
  ['legacy unsigned', UNSIGNED, int32s(1, -1), { legacyMin: int32s(-1), legacyMax: int32s(1) }, (v) => v.gt(2)],
  ['legacy text', TEXT, strings('a', 'é'), { legacyMin: Buffer.from('é'), legacyMax: bytes('a') }, (v) => v.gt('b')],
  ['cut short', TEXT, strings('aé', 'aü'), { min: bytes('a\xc3'), max: bytes('a\xc4') }, (v) => v.eq('aé')],
  ['without a NaN', DOUBLE, doubles(1, Number.NaN), { min: doubles(1), max: doubles(1) }, (v) => v.neq(1)],
  ['with a NaN', DOUBLE, doubles(1, Number.NaN), { min: doubles(5), max: doubles(Number.NaN) }, (v) => v.lt(2)],
  ['of another size', DOUBLE, doubles(1, 3), { min: int32s(9), max: int32s(9) }, (v) => v.lt(2)],
  [
    'beyond any Date',
    MICROSECONDS,
    int32s(0, 0, -1, 2 ** 31 - 1),
    { max: int32s(-1, 2 ** 31 - 1) },
    (v) => v.gt(new Date(1)),
  ],
  ['finer than a Date', MICROSECONDS, int32s(0, 0, 1500, 0), { max: int32s(1500, 0) }, (v) => v.gte(new Date(1))],
])('statistics that are %s lose no row', async (_, type, values, statistics, condition) => {
  const chunk = { pages: [dataPage(2, values)], statistics };
  const relation = load(handmade([{ name: 'v', repetition: 'REQUIRED', ...type }], 2, [chunk]));
  expect(
    await relation
      .filter(({ v }) => condition(v))
      .foreach(() => ({ one: 1 }))
      .toArray(),
  ).toHaveLength(1);
});

// The statistics lie, which shows whether they were believed.
test.each([
  ['legacy signed bounds', { legacyMin: int32s(5), legacyMax: int32s(6) }, {}, 0],
  ['an order that is not known', { min: int32s(5), max: int32s(6) }, { columnOrders: [{}] }, 1],
  ['nothing but nulls', { nullCount: 2 }, {}, 0],
  ['no count of nulls', {}, {}, 1],
])('a row group with %s', async (_, statistics, footer, rowCount) => {
  const chunk = { pages: [dataPage(2, levels(1, 0), int32s(1))], statistics };
  const relation = load(handmade([{ name: 'v', repetition: 'OPTIONAL', type: 'INT32' }], 2, [chunk], footer));
  expect(await relation.filter(({ v }) => v.eq(1)).toArray()).toHaveLength(rowCount);
  expect(await relation.filter(({ v }) => v.isNull()).toArray()).toHaveLength(1);
});
