import { readdirSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { from, input, load, parquet } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { runScript } from '../../support/run-script.ts';
import { SAMPLE_SCHEMA, sampleText } from '../../support/sample-table.ts';
import { loadText, stored, threaded } from '../../support/streams.ts';
import { counting, footerOf } from './handmade.ts';

const ROWS = [
  { id: 9007199254740993n, name: 'é' },
  { id: null, name: '' },
];
const { bytes: file } = await stored(from(ROWS), parquet());

test.each([
  ['a Buffer', () => file],
  ['an ArrayBuffer', () => new Uint8Array(file).buffer],
  ['a Blob', () => new Blob([file])],
  ['an AsyncBuffer', () => counting(file)],
  ['a length and a slice', () => ({ length: file.length, slice: (start, end) => file.subarray(start, end) })],
  ['gzip in a Buffer', () => gzipSync(file)],
  ['a stream of single bytes', () => Readable.from([...file].map((byte) => Buffer.of(byte)))],
  ['a file of any name', () => 'data'],
  ['a gzip file', () => 'data.parquet.gz'],
])('%s is known by its contents, described and then read', async (_, location) => {
  inDirectory({ data: file, 'data.parquet.gz': gzipSync(file) });
  const relation = load(location());
  expect((await relation.describe()).names).toEqual(['id', 'name']);
  expect(await relation.toArray({ tempDir: 'temp' })).toEqual(ROWS);
});

test('a buffer may hold any format, and be read twice', async () => {
  const relation = load(Buffer.from('{"a":"x"}\n'));
  expect([await relation.toArray(), await relation.toArray()]).toEqual([[{ a: 'x' }], [{ a: 'x' }]]);
});

test('a slice of the wrong length is refused', async () => {
  const wrong = { byteLength: file.length, slice: () => file };
  await expect(load(wrong).toArray()).rejects.toThrow(/slice\(0, 8\) of the buffer gave \d+ bytes/);
});

test('a Transform spools its input to the temporary directory, and leaves nothing there', async () => {
  inDirectory({ taken: '' });
  const through = (tempDir) =>
    Readable.from([file])
      .compose(input().toTransform({ using: 'csv', tempDir }))
      .toArray();
  expect(Buffer.concat(await through('temp')).toString()).toBe('id,name\n9007199254740993,é\n,""\n');
  expect(readdirSync('temp')).toEqual([]);
  await expect(through('taken')).rejects.toMatchObject({ code: 'IO', message: expect.stringMatching(/tempDir/) });
});

test('a script reads it by name or with ParquetLoader, and gives ParquetStorer options', async () => {
  inDirectory({ 'a.parquet': file, b: file });
  await runScript(`a = LOAD 'a.parquet'; b = LOAD 'b' USING org.apache.parquet.pig.ParquetLoader() AS (id, name);
    STORE (UNION a, b) INTO 'out.parquet' USING ParquetStorer('compression=gzip', 'rowGroupSize=3');`);
  expect(await load('out.parquet').toArray()).toEqual(expect.arrayContaining(ROWS));
  const { rowGroups } = footerOf(readFileSync('out.parquet'));
  expect(rowGroups.map(({ rowCount, columns }) => `${rowCount} ${columns[0].metadata.codec}`)).toEqual([
    '3 GZIP',
    '1 GZIP',
  ]);
  await expect(runScript("b = LOAD 'b'; DUMP b;")).rejects.toThrow(/ParquetLoader/);
});

test.each(['snappy', 'gzip', 'zstd', 'none'])('every type comes back from %s', async (compression) => {
  const sample = () => loadText(sampleText(1200), { schema: SAMPLE_SCHEMA });
  const { bytes } = await stored(sample(), parquet({ compression, rowGroupSize: 700 }));
  const text = async (relation) => (await stored(relation, 'pig', { tuning: { batchRows: 333 } })).text;
  expect(await text(load(bytes))).toBe(await text(sample()));
});

test('row groups are shared among threads, and their rows stay in order', async () => {
  const text = Array.from({ length: 3000 }, (_, n) => `${n}\n`).join('');
  inDirectory({
    'in.parquet': (await stored(loadText(text, { schema: 'n:int' }), parquet({ rowGroupSize: 100 }))).bytes,
  });
  const output = await stored(load('in.parquet'), 'pig', threaded(700));
  expect({ text: output.text, isThreaded: output.threads > 1 }).toEqual({ text, isThreaded: true });
  const exact = await stored(load('in.parquet'), parquet({ rowGroupSize: 1300 }), threaded(700));
  expect(footerOf(exact.bytes).rowGroups.map(({ rowCount }) => rowCount)).toEqual([1300, 1300, 400]);
});

test('nested values with nulls at every level come back, whatever the batches', async () => {
  const object = (members) => fc.record(members, { noNullPrototype: true });
  const orNull = (arbitrary) => fc.option(arbitrary, { freq: 4 });
  const list = (element) => orNull(fc.array(element, { maxLength: 3 }));
  const long = orNull(fc.bigInt({ min: 0n, max: 9n }));
  const row = object({
    t: orNull(object({ flag: orNull(fc.boolean()), inner: orNull(object({ n: long })) })),
    b: list(object({ s: orNull(fc.constantFrom('', 'a', '😀')), deep: list(object({ n: long })) })),
    plain: list(list(long)),
  });
  const rows = fc.sample(row, { seed: 1, numRuns: 300 });
  const { bytes } = await stored(from(rows), parquet({ rowGroupSize: 170 }));
  for (const batchRows of [7, 1000]) expect(await load(bytes).toArray({ tuning: { batchRows } })).toEqual(rows);
});

test('hundreds of columns come back', async () => {
  const rows = [0, 1].map((row) =>
    Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`c${at}`, `${row}.${at}`])),
  );
  expect(await load((await stored(from(rows), parquet())).bytes).toArray()).toEqual(rows);
});

test('compressed files in a partitioned directory share one spool', async () => {
  inDirectory({ 'in/k=a/0.parquet.gz': gzipSync(file), 'in/k=b/0.parquet.gz': gzipSync(file) });
  expect(await load('in').toArray()).toEqual(['a', 'b'].flatMap((k) => ROWS.map((row) => ({ ...row, k }))));
});
