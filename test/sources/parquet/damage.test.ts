import { expect, test } from 'vitest';
import { count, from, load, PigpipeError, parquet } from '../../../src/index.ts';
import { stored } from '../../support/streams.ts';
import { dataHeader, dataPage, handmade, int32s, levels, page } from './handmade.ts';

const read = (file, options) => load(file, { using: 'parquet' }).toArray(options);
const INT = { name: 'v', repetition: 'REQUIRED', type: 'INT32' };
const DECIMAL = { type: 'FIXED_LEN_BYTE_ARRAY', convertedType: 'DECIMAL', precision: 5 };
const ONE = dataPage(1, int32s(1));
const withPages = (pages, chunk = {}, rowCount = 1) => handmade([INT], rowCount, [{ pages, ...chunk }]);
const withFooter = (...bytes) => Buffer.concat([Buffer.from('PAR1'), ...bytes.map(Buffer.from), Buffer.from('PAR1')]);
const repeated = (rowCount, ...parts) =>
  handmade([{ ...INT, repetition: 'REPEATED' }], rowCount, [{ pages: [dataPage(2, ...parts, int32s(1, 2))] }]);
const HUGE = 2 ** 31 - 1;

test.each([
  ['no bytes', Buffer.alloc(0), /no bytes at all/],
  ['other bytes', Buffer.from('a,b\n1,2\n3,4\n5,6\n'), /is not a Parquet file/],
  ['its end cut off', withPages([ONE]).subarray(0, -3), /no footer/],
  ['a huge footer', withFooter(int32s(HUGE)), /a footer that claims 2147483647 bytes/],
  ['a huge list', withFooter([0x29, 0xfc, 0xff, 0xff, 0xff, 0xff, 0x07], int32s(7)), /metadata that ends early/],
  ['endless nesting', withFooter(Buffer.alloc(50_000, 0xfc), int32s(50_000)), /nests without end/],
  ['a huge page', withPages([page({ ...dataHeader(1), uncompressedBytes: HUGE }, [1])], { codec: 'SNAPPY' }), /claims/],
  ['a negative size', withPages([page({ ...dataHeader(1), compressedBytes: -9 }, int32s(1))]), /runs past/],
  ['a huge chunk', withPages([ONE], { compressedBytes: 2 ** 40 }), /outside the file/],
  [
    'a huge dictionary',
    withPages([page({ type: 'DICTIONARY_PAGE', dictionary: { entryCount: HUGE, encoding: 'PLAIN' } }), ONE]),
    /dictionary with too few/,
  ],
  ['too few values', withPages([dataPage(HUGE, int32s(1))], {}, HUGE), /row group 1, column "v": .* too few values/],
  ['a negative width', handmade([{ ...INT, ...DECIMAL, typeLength: -9 }], 1, [{ pages: [ONE] }]), /no valid type/],
  ['too few pages', withPages([ONE], { valueCount: 2 }, 2), /too few values/],
  ['too few rows', repeated(2, levels(0, 1), levels(1, 1)), /too few rows/],
  ['too many rows', repeated(1, levels(0, 0), levels(1, 1)), /too many rows/],
  ['a start inside a row', repeated(1, levels(1, 0), levels(1, 1)), /starts inside a row/],
  ['a level that is too high', repeated(2, levels(0, 0), levels(1, 3)), /too high/],
])('a file with %s is refused', async (_, file, message) => {
  await expect(read(file)).rejects.toMatchObject({ code: 'BAD_INPUT', message: expect.stringMatching(message) });
});

test('a count of rows that no column bears out is refused, even if no column is read', async () => {
  const counted = load(withPages([ONE], {}, 2 ** 50))
    .groupAll()
    .foreach((g) => ({ n: count(g.rows) }));
  await expect(counted.toArray()).rejects.toThrow(/1 values for 1125899906842624 rows/);
});

test('the limits bound what a page may claim, and how deep a schema is', async () => {
  const large = withPages([dataPage(500, Buffer.alloc(2000))], {}, 500);
  await expect(read(large, { limits: { claimedBytes: 1000 } })).rejects.toThrow(/page of 2,000 bytes.*claimedBytes/);
  const groups = Array(50_000).fill({ name: 'g', repetition: 'REQUIRED', childCount: 1 });
  await expect(read(handmade([...groups, INT], 1, [{ pages: [ONE] }]))).rejects.toThrow(/dataDepth/);
});

test.each([
  ['an encrypted footer', Buffer.from('PARE\x30\0\0\0 and some noise PARE'), /is an encrypted Parquet file/],
  ['encrypted columns', handmade([INT], 1, [{ pages: [ONE] }], { encryption: {} }), /is an encrypted Parquet file/],
  ['LZO', withPages([ONE], { codec: 'LZO' }), /has LZO compression/],
])('%s is refused by name', async (_, file, message) => {
  await expect(load(file).toArray()).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringMatching(message),
  });
});

test.each(['none', 'snappy'])(
  'with any byte changed, a file (%s) gives all its rows or is refused',
  async (compression) => {
    const rows = Array.from({ length: 12 }, (_, n) => ({
      b: [{ s: 'ab'.repeat(n % 3), f: n > 4 }],
      n: n % 5 ? n : null,
    }));
    const { bytes } = await stored(from(rows), parquet({ compression }));
    const outcomes = new Set();
    for (let position = 0; position < bytes.length; position++) {
      const changed = Buffer.from(bytes);
      changed[position] ^= [0x01, 0x80, 0xff, 0x10][position % 4];
      outcomes.add(
        await read(changed).then(
          ({ length }) => length,
          (error) => (error instanceof PigpipeError ? 'refused' : error),
        ),
      );
    }
    expect(outcomes).toEqual(new Set([12, 'refused']));
  },
);
