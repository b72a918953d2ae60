import { crc32, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { count, load, parquet } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { stored } from '../../support/streams.ts';
import {
  dataHeader,
  dataPage,
  footerOf,
  handmade,
  int32s,
  levels,
  page,
  runs,
  strings,
  withLength,
} from './handmade.ts';

const valuesOf = async (file, options) => (await load(file).toArray(options)).map(({ v }) => v);
const leaf = (name, repetition, type = 'INT32') => ({ name, repetition, type });
const group = (name, repetition, childCount, convertedType) => ({ name, repetition, childCount, convertedType });
const TEXT = { ...leaf('v', 'REQUIRED', 'BYTE_ARRAY'), convertedType: 'UTF8' };
const LIST = group('v', 'OPTIONAL', 1, 'LIST');

// [1, 2], [] and null, where one repeated node lies under an optional list.
const TWO_LEVELS = { pages: [dataPage(4, levels(0, 1, 0, 0), levels(2, 2, 1, 0), int32s(1, 2))] };

test.each([
  ['a repeated value', [leaf('n', 'REPEATED')], [1, 2]],
  ['three levels of any names', [group('bag', 'REPEATED', 1), leaf('n', 'REQUIRED')], [1, 2]],
  ["Avro's array", [group('array', 'REPEATED', 1), leaf('n', 'REQUIRED')], [{ n: 1 }, { n: 2 }]],
  ["Thrift's tuple", [group('v_tuple', 'REPEATED', 1), leaf('n', 'REQUIRED')], [{ n: 1 }, { n: 2 }]],
])('a list may hold %s', async (_, inner, first) => {
  expect(await valuesOf(handmade([LIST, ...inner], 3, [TWO_LEVELS]))).toEqual([first, [], null]);
});

test('a list of two levels may hold another', async () => {
  const schema = [LIST, group('array', 'REPEATED', 1, 'LIST'), leaf('array', 'REPEATED')];
  const pages = [dataPage(3, levels(0, 2, 1), levels(3, 3, 3), int32s(1, 2, 3))];
  expect(await valuesOf(handmade(schema, 1, [{ pages }]))).toEqual([[[1, 2], [3]]]);
});

test('a map may be marked as its entries, and have an optional key', async () => {
  const key = { ...TEXT, name: 'k', repetition: 'OPTIONAL' };
  const schema = [group('v', 'REQUIRED', 1, 'MAP_KEY_VALUE'), group('map', 'REPEATED', 2), key, leaf('n', 'REQUIRED')];
  const keys = dataPage(2, levels(0, 1), levels(2, 2), strings('a', 'b'));
  const values = dataPage(2, levels(0, 1), levels(1, 1), int32s(1, 2));
  const file = handmade(schema, 1, [{ pages: [keys] }, { pages: [values] }]);
  expect(await valuesOf(file)).toEqual([new Map(Object.entries({ a: 1, b: 2 }))]);
});

test.each([1, 2, 100])('a row may span pages, in batches of %i', async (batchRows) => {
  const pages = [
    dataPage(2, levels(0, 0), levels(1, 1), int32s(1, 2)),
    dataPage(0),
    dataPage(1, levels(1), levels(1), int32s(3)),
    dataPage(2, levels(1, 0), levels(1, 0), int32s(4)),
  ];
  const file = handmade([leaf('v', 'REPEATED')], 3, [{ pages }]);
  expect(await valuesOf(file, { tuning: { batchRows } })).toEqual([[1], [2, 3, 4], []]);
});

test('BIT_PACKED levels start at the highest bit', async () => {
  const schema = [group('v', 'OPTIONAL', 1), leaf('n', 'OPTIONAL')];
  const pages = [page(dataHeader(5, { definitionEncoding: 'BIT_PACKED' }), [0b10_01_00_10, 0b01_000000], int32s(7, 8))];
  expect(await valuesOf(handmade(schema, 5, [{ pages }]))).toEqual([
    { n: 7 },
    { n: null },
    null,
    { n: 8 },
    { n: null },
  ]);
});

test('a chunk may give up its dictionary, have an index page, and say 0 for where the dictionary is', async () => {
  const pages = [
    page({ type: 'DICTIONARY_PAGE', dictionary: { entryCount: 1, encoding: 'PLAIN' } }, strings('a')),
    page(dataHeader(2, { encoding: 'RLE_DICTIONARY' }), [0, 4]),
    page({ type: 'INDEX_PAGE' }, [1, 2, 3]),
    dataPage(1, strings('b')),
  ];
  expect(await valuesOf(handmade([TEXT], 3, [{ pages, dictionaryPageOffset: 0 }]))).toEqual(['a', 'a', 'b']);
});

test('a version 2 page may be raw, empty, or several gzip members', async () => {
  const v2 = (definitions, plainBytes, stored, isCompressed) => {
    const sizes = { valueCount: definitions.length, definitionBytes: 2 * definitions.length, repetitionBytes: 0 };
    const dataV2 = { ...sizes, encoding: 'PLAIN', isCompressed };
    const uncompressedBytes = sizes.definitionBytes + plainBytes;
    return page({ type: 'DATA_PAGE_V2', dataV2, uncompressedBytes }, runs(...definitions), stored);
  };
  const members = Buffer.concat([gzipSync(int32s(2)), gzipSync(int32s(3))]);
  const pages = [v2([1], 4, int32s(1), false), v2([0], 0, []), v2([1, 1], 8, members)];
  const file = handmade([leaf('v', 'OPTIONAL')], 4, [{ pages, codec: 'GZIP' }]);
  expect(await valuesOf(file)).toEqual([1, null, 2, 3]);
});

test("an old parquet-mr's chunk may be longer than it says", async () => {
  const chunk = { pages: [dataPage(2, int32s(1, 2))], compressedBytes: 10 };
  const by = (createdBy) => valuesOf(handmade([leaf('v', 'REQUIRED')], 2, [chunk], { createdBy }));
  expect(await by('parquet-mr')).toEqual([1, 2]);
  await expect(by('parquet-mr version 1.12.0')).rejects.toMatchObject({ code: 'BAD_INPUT' });
});

test('a few bytes that stand for gigabytes come in batches of a few megabytes', async () => {
  const pages = [
    page({ type: 'DICTIONARY_PAGE', dictionary: { entryCount: 1, encoding: 'PLAIN' } }, strings('x'.repeat(100_000))),
    page(dataHeader(100_000, { encoding: 'RLE_DICTIONARY' }), [0, 0xc0, 0x9a, 0x0c]),
  ];
  const relation = load(handmade([TEXT], 100_000, [{ pages }]));
  for await (const batch of relation.batches()) {
    expect(batch.data.byteLength).toBeLessThan(10e6);
    break;
  }
  const counted = relation.groupAll().foreach((g) => ({ n: count(g.rows) }));
  expect(await counted.toArray()).toEqual([{ n: 100_000n }]);
});

test('an INT96 time beyond nanoseconds is reported, and a coarser unit reads it', async () => {
  const midnights = int32s(0, 0, 2_440_589, 0, 0, 5_373_484);
  const file = handmade([leaf('v', 'REQUIRED', 'INT96')], 2, [{ pages: [dataPage(2, midnights)] }]);
  const warnings = [];
  await valuesOf(file, { onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/^row 2: "v" .* the "int96Unit" option/)]);
  await expect(valuesOf(file, { strict: true })).rejects.toThrow(/int96Unit/);
  const rows = await load(file, { using: parquet({ int96Unit: 'us' }) }).toArray({ strict: true });
  expect(rows).toEqual([{ v: new Date('1970-01-02Z') }, { v: new Date('9999-12-31Z') }]);
});

test('text that is not UTF-8 is mended, or under "rejects" makes its row a bad record', async () => {
  const pages = [dataPage(3, levels(0, 0, 1), levels(1, 1, 1), strings('a', 'b'), withLength(Buffer.of(0xff)))];
  const file = handmade([{ ...TEXT, repetition: 'REPEATED' }], 2, [{ pages }]);
  expect(await valuesOf(file)).toEqual([['a'], ['b', '\ufffd']]);
  const rejects = [];
  expect(await valuesOf(file, { rejects: ({ reason }) => void rejects.push(reason) })).toEqual([['a']]);
  expect(rejects).toEqual(['row 2: "v" has bytes that are not UTF-8.']);
});

test('a wrong checksum is a warning, and under "strict" an error', async () => {
  const withChecksumOf = (bytes) => {
    const pages = [page({ ...dataHeader(1), checksum: crc32(bytes) | 0 }, int32s(1))];
    return handmade([leaf('v', 'REQUIRED')], 1, [{ pages }]);
  };
  expect(await valuesOf(withChecksumOf(int32s(1)), { strict: true })).toEqual([1]);
  const kinds = [];
  await valuesOf(withChecksumOf(int32s(2)), { onWarning: ({ kind }) => kinds.push(kind) });
  expect(kinds).toEqual(['wrong-checksum']);
  await expect(valuesOf(withChecksumOf(int32s(2)), { strict: true })).rejects.toThrow(/fails its checksum/);
});

test('names that repeat are told apart', async () => {
  const schema = [group('v', 'REQUIRED', 2), leaf('a', 'REQUIRED'), leaf('a', 'REQUIRED')];
  const chunks = [1, 2].map((value) => ({ pages: [dataPage(1, int32s(value))] }));
  expect(await valuesOf(handmade(schema, 1, chunks))).toEqual([{ a: 1, a_2: 2 }]);
});

test('a required member stays so in a copy, unless another file lacks it', async () => {
  const withMember = (name) =>
    handmade([group('v', 'REQUIRED', 1), leaf(name, 'REQUIRED')], 1, [{ pages: [dataPage(1, int32s(1))] }]);
  inDirectory({ 'a.parquet': withMember('a'), 'b.parquet': withMember('b') });
  const repetitionsOf = async (path) =>
    footerOf((await stored(load(path), 'parquet')).bytes)
      .schema.slice(2)
      .map(({ repetition }) => repetition);
  expect(await repetitionsOf('a.parquet')).toEqual(['REQUIRED']);
  expect(await repetitionsOf('*.parquet')).toEqual(['OPTIONAL', 'OPTIONAL']);
});
