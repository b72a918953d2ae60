import { createRequire } from 'node:module';
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { PreciseDate } from '../../src/columns/datum.ts';
import { from } from '../../src/index.ts';
import { printSchema } from '../../src/schema/schema-text.ts';
import { loadText, stored } from '../support/streams.ts';

// The CommonJS build has classes of its own, as any second copy of the package does.
const otherCopy = createRequire(import.meta.url)('apache-arrow');

describe.each([
  ['the same copy', arrow],
  ['another copy', otherCopy],
])('a table from %s of apache-arrow', (_, { Table, Field, vectorFromArray, makeData, makeVector, ...types }) => {
  const item = (type) => new Field('item', type, true);
  const point = new types.Struct([new Field('x', new types.Int8(), true), new Field('y', new types.Utf8(), true)]);
  const entries = new types.Struct([new Field('k', new types.Utf8()), new Field('v', new types.Int16(), true)]);
  const day = new Date(-86_400_000);
  const long = 'longer than twelve bytes';

  async function check(vector, pigType, expected) {
    const table = new Table({ v: vector });
    expect(printSchema(await from(table).describe())).toBe(`{v: ${pigType}}`);
    for (let start = 0; start < expected.length; start++) {
      const rows = await from(table.slice(start)).toArray({ tuning: { batchRows: 2 } });
      expect(rows.map(({ v }) => v)).toStrictEqual(expected.slice(start));
    }
  }

  test.each([
    [new types.Bool(), 'boolean', [true, null, false]],
    [new types.Int8(), 'int', [-128, null, 127]],
    [new types.Uint16(), 'int', [65_535, null, 0]],
    [new types.Uint32(), 'long', [1, null, 2 ** 32 - 1], [1n, null, 2n ** 32n - 1n]],
    [new types.Uint64(), 'biginteger', [1n, null, 2n ** 64n - 1n]],
    [new types.Float16(), 'float', [-1.5, null, 2 ** -14, Number.POSITIVE_INFINITY]],
    [new types.Null(), 'chararray', [null, null]],
    [new types.LargeUtf8(), 'chararray', ['é', null, long]],
    [new types.Utf8View(), 'chararray', ['é', null, long]],
    [new types.Dictionary(new types.Utf8(), new types.Int8()), 'chararray', ['a', null, 'b', 'a']],
    [new types.FixedSizeBinary(2), 'bytearray', [Uint8Array.of(1, 2), null, Uint8Array.of(3, 4)]],
    [new types.DateDay(), 'datetime', [day, null, day]],
    [new types.DateMillisecond(), 'datetime', [day, null, day]],
    [new types.TimestampSecond(), 'datetime', [day, null, day]],
    [new types.TimestampMillisecond('Europe/Oslo'), 'datetime', [day, null, day]],
    [new types.TimeSecond(), 'chararray', [1, null, 86_399], ['00:00:01', null, '23:59:59']],
    [new types.DurationMicrosecond(), 'long', [1n, null, -5n]],
    [point, '(x: int,y: chararray)', [{ x: 1, y: 'a' }, null, { x: null, y: 'b' }]],
    [new types.List(item(point)), '{(x: int,y: chararray)}', [[{ x: 1, y: 'a' }], null, [], [{ x: 2, y: null }]]],
    [new types.List(item(new types.Int16())), '{(item: int)}', [[1], null, [null]]],
    [new types.FixedSizeList(1, item(new types.Int8())), '{(item: int)}', [[1], null, [2]]],
    [new types.Map_(new Field('entries', entries)), 'map[int]', [new Map([['a', 1]]), null, new Map([['b', 2]])]],
  ])('%s is a %s, however it is sliced', (type, pigType, values, expected = values) =>
    check(vectorFromArray(values, type), pigType, expected),
  );

  test('a finer timestamp is a Date that knows the rest', () => {
    const data = makeData({ type: new types.TimestampNanosecond(), data: BigInt64Array.of(-1n, 1_999_999n) });
    return check(makeVector(data), 'datetime', [new PreciseDate(-1, 999_999), new PreciseDate(1, 999_999)]);
  });

  test('a decimal keeps its digits', () => {
    const data = new Uint32Array(BigInt64Array.of(-5n, -1n, 0n, 1n).buffer);
    const vector = makeVector(makeData({ type: new types.Decimal(2, 38, 128), length: 2, data }));
    return check(vector, 'bigdecimal', ['-0.05', '184467440737095516.16']);
  });

  test('what lies under a null tuple is null', async () => {
    const type = new types.Struct([new Field('x', new types.Int32())]);
    const children = [makeData({ type: new types.Int32(), data: Int32Array.of(1, 2) })];
    const table = new Table({ t: makeVector(makeData({ type, length: 2, nullBitmap: Uint8Array.of(2), children })) });
    const members = from(table).foreach((r) => ({ x: r.t.x }));
    expect(await members.toArray()).toEqual([{ x: null }, { x: 2 }]);
  });
});

test('batches follow one another, but only with the first schema', async () => {
  const batchOf = (columns) => arrow.tableFromArrays(columns).batches[0];
  const first = batchOf({ a: Int32Array.of(1) });
  expect(await from([first, batchOf({ a: Int32Array.of(2) })]).toArray()).toEqual([{ a: 1 }, { a: 2 }]);
  await expect(from([first, batchOf({ a: Int8Array.of(2) })]).toArray()).rejects.toThrow(/\{a: Int8\}.* \{a: Int32\}/);
  for (const other of [{ a: ['x'] }, { b: Int32Array.of(1) }, { a: Int32Array.of(1), b: ['x'] }]) {
    await expect(from([first, batchOf(other)]).toArray()).rejects.toThrow(/row 2 .* the schema is \{a: int\}/);
  }
});

test('a table without rows has its schema, and a declared one casts by position', async () => {
  const table = arrow.tableFromArrays({ a: Int32Array.of(1) });
  expect(await from(table.slice(0, 0)).foreach('a').toArray()).toEqual([]);
  expect(await from(table, { schema: 'b:long' }).toArray()).toEqual([{ b: 1n }]);
});

test('batches without a schema are read whole, or by position', async () => {
  const ragged = () => from(loadText('a\t1\nb\n', { using: 'pig' }).batches());
  expect((await stored(ragged(), 'pig')).text).toBe('a\t1\nb\n');
  const second = ragged().foreach((r) => ({ n: r.$1.cast('int') }));
  expect(await second.toArray()).toEqual([{ n: 1 }, { n: null }]);
});
