import { readFileSync } from 'node:fs';
import {
  DateMillisecond,
  Decimal,
  IntervalYearMonth,
  makeData,
  makeVector,
  Table,
  TimeSecond,
  TimestampSecond,
} from 'apache-arrow';
import { ParquetReader } from 'parquetjs-lite';
import { expect, test } from 'vitest';
import { pageHeader } from '../../src/formats/parquet/metadata.ts';
import { deserialize } from '../../src/formats/parquet/thrift.ts';
import { from, load, parquet } from '../../src/index.ts';
import { footerOf } from '../sources/parquet/handmade.ts';
import { inDirectory } from '../support/files.ts';
import { SAMPLE_SCHEMA, sampleRow, sampleText } from '../support/sample-table.ts';
import { loadText, stored, threaded } from '../support/streams.ts';

const PLAIN = 0;
const PLAIN_DICTIONARY = 2;

/** parquetjs-lite leaves nulls out, gives a timestamp as its number, and every value of a dictionary as a string. */
const asText = (row, names) =>
  names.map((name) => (row[name] instanceof Date ? row[name].getTime() : `${row[name] ?? null}`)).join('|');

async function readBack(bytes) {
  const reader = await ParquetReader.openBuffer(bytes);
  const names = Object.keys(reader.schema.fields);
  const cursor = reader.getCursor();
  const rows = [];
  for (let row = await cursor.next(); row; row = await cursor.next()) rows.push(asText(row, names));
  const chunks = Object.fromEntries(
    reader.metadata.row_groups[0]?.columns.map(({ meta_data }, index) => [names[index], meta_data]) ?? [],
  );
  return { names, rows, chunks, groups: reader.metadata.row_groups.map(({ num_rows }) => Number(num_rows)) };
}

const sampleRows = (count, names) => Array.from({ length: count }, (_, index) => asText(sampleRow(index), names));
const sample = (count) => loadText(sampleText(count), { schema: SAMPLE_SCHEMA });

test('every type reads back, from dictionaries where they pay and plain where they do not', async () => {
  const { names, rows, chunks, groups } = await readBack(
    (await stored(sample(60_000), parquet(), { threads: 1 })).bytes,
  );
  expect(rows).toEqual(sampleRows(60_000, names));
  expect(groups[0]).toBeGreaterThan(52_000);
  const encodedAs = (encoding) => names.filter((name) => chunks[name].encodings[0] === encoding);
  expect(encodedAs(PLAIN_DICTIONARY)).toEqual(['code', 'wide', 'ratio', 'city', 'raw', 'big']);
  expect(encodedAs(PLAIN)).toEqual(['id', 'flag', 'price', 'token', 'late', 'at', 'never']);
});

test.each([1, 7, 8, 9, 505, 2049])('%i rows read back from batches of three', async (count) => {
  const { names, rows } = await readBack((await stored(sample(count), parquet(), { tuning: { batchRows: 3 } })).bytes);
  expect(rows).toEqual(sampleRows(count, names));
});

test('row groups from several threads are written in order', async () => {
  inDirectory({ in: sampleText(29_000) });
  const { threads } = await load('in', { schema: SAMPLE_SCHEMA }).store('out.parquet', threaded(600_000));
  const { names, rows, groups } = await readBack(readFileSync('out.parquet'));
  expect({ threads: threads > 1, groups: groups.length }).toEqual({ threads: true, groups: 3 });
  expect(rows).toEqual(sampleRows(29_000, names));
});

test("the few rows that each thread's filter keeps share a row group", async () => {
  inDirectory({ in: sampleText(5000) });
  const kept = load('in', { schema: SAMPLE_SCHEMA }).filter((r) => r.city.eq('oslo'));
  const { names, rows, groups } = await readBack((await stored(kept, parquet(), threaded(20_000))).bytes);
  expect(groups).toEqual([1000]);
  expect(rows).toEqual(sampleRows(5000, names).filter((_, index) => index % 5 === 2));
});

test('a row group is written before the input ends', async () => {
  let ended = false;
  async function* numbers() {
    for (let chunk = 0; chunk < 40; chunk++) yield '1\n'.repeat(100_000);
    ended = true;
  }
  const writtenEarly = [];
  await load(numbers(), { schema: 'n:int' }).store(
    new WritableStream({ write: () => void writtenEarly.push(!ended) }),
    { using: parquet() },
  );
  expect(writtenEarly.filter(Boolean).length).toBeGreaterThan(5);
});

test('no rows make a valid file with its schema', async () => {
  const { names, rows } = await readBack(
    (
      await stored(
        sample(10).filter((r) => r.code.gt(99)),
        'parquet',
      )
    ).bytes,
  );
  expect({ names, rows }).toEqual({ names: Object.keys(sampleRow(0)), rows: [] });
});

test('statistics follow the order of UTF-8 bytes, and leave out what a NaN makes unordered', async () => {
  const relation = loadText('\uff5e\t1.5\t5\n😀\tNaN\t\nz\t2\t7\n', { schema: 's:chararray, d:double, n:int' });
  const { s, d, n } = (await readBack((await stored(relation, parquet())).bytes)).chunks;
  expect([s.statistics.min_value, s.statistics.max_value].map(String)).toEqual(['z', '😀']);
  expect([d.statistics.min_value, d.statistics.max_value]).toEqual([undefined, undefined]);
  expect([n.statistics.min_value, n.statistics.max_value]).toEqual([5, 7]);
  expect(Number(n.statistics.null_count)).toBe(1);
});

test('a relation without a schema is refused', async () => {
  await expect(stored(loadText('a\tb\n'), parquet())).rejects.toThrow(/needs a schema/);
});

test('by default, pages are of version 1, lists and maps have three levels, and times are milliseconds', async () => {
  const relation = loadText('{(1)}\t[k#2]\t2026-01-31\n', { schema: 'b:{(n:int)}, m:[int], at:datetime' });
  const { bytes } = await stored(relation, parquet());
  const { schema, rowGroups } = footerOf(bytes);
  const paths = rowGroups[0].columns.map(({ metadata }) => metadata.path.join('.'));
  expect(paths).toEqual(['b.list.element.n', 'm.key_value.key', 'm.key_value.value', 'at']);
  expect(schema.at(-1)).toMatchObject({ type: 'INT64', logicalType: { TIMESTAMP: { unit: { MILLIS: {} } } } });
  for (const { metadata } of rowGroups[0].columns) {
    expect(deserialize(pageHeader, bytes.subarray(metadata.dataPageOffset)).value.type).toBe('DATA_PAGE');
  }
});

test("Arrow's types that Parquet lacks are written in the nearest that it has", async () => {
  const column = (type, data) => makeVector(makeData({ type, length: 1, data }));
  const table = new Table({
    second: column(new TimestampSecond(), BigInt64Array.of(-2n)),
    clock: column(new TimeSecond(), Int32Array.of(61)),
    day: column(new DateMillisecond(), BigInt64Array.of(-86_400_000n)),
    hundreds: column(new Decimal(-2, 5), Uint32Array.of(7, 0, 0, 0)),
    months: column(new IntervalYearMonth(), Int32Array.of(14)),
  });
  const back = load((await stored(from(table), parquet())).bytes);
  expect(await back.toArray()).toEqual([
    { second: new Date(-2000), clock: '00:01:01', day: new Date('1969-12-31Z'), hundreds: '700', months: 14 },
  ]);
});

test('an unknown compression is refused', () => {
  expect(() => parquet({ compression: 'lzo' })).toThrow(/'snappy', 'gzip', 'zstd' or 'none'/);
});
