import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeBatch } from '../../src/columns/batch.ts';
import { Boxed } from '../../src/columns/datum.ts';
import { fromValues, toValues } from '../../src/columns/values.ts';
import { withWorkspace } from '../../src/kernels/workspace.ts';
import { comparableKeys, keyLeaves, sortedRows } from '../../src/records/keys.ts';
import { packRecords } from '../../src/records/pack.ts';
import { unpackRecords } from '../../src/records/unpack.ts';
import { openParcel, packParcel } from '../../src/runtime/threads/parcel.ts';
import { toArrowSchema } from '../../src/schema/declared-fields.ts';
import { dynamicField } from '../../src/schema/nested-fields.ts';
import { parseSchema } from '../../src/schema/schema-text.ts';

const SEED = { seed: 20, numRuns: 60 };
const schemaOf = (text) => toArrowSchema(parseSchema(text));
const fieldOf = (type) => schemaOf(`x:${type}`).fields[0];
const orNull = (values) => fc.option(values, { nil: null, freq: 6 });
const text = fc.string({
  unit: fc.constantFrom('\0', '\x01', '\x02', 'a', 'é', '😀', 'a long shared stretch of text'),
});

function sorted(field, values, descending = false) {
  const rows = sortedRows([{ field, column: fromValues(values, field), descending }], values.length);
  return Array.from(rows, (row) => values[row]);
}

test('rows of every type come back from records and from parcels as they were', () => {
  const schema = schemaOf('b:boolean, i:int, l:long, d:double, s:chararray, t:(x:float, g:{(w:chararray, m:[long])})');
  const map = fc
    .array(fc.tuple(text, orNull(fc.bigInt(-99n, 99n))), { maxLength: 3 })
    .map((entries) => new Map(entries));
  const long = fc.integer({ min: 250, max: 260 }).map((length) => 'x'.repeat(length));
  const tuple = fc.tuple(orNull(fc.float()), orNull(fc.array(fc.tuple(orNull(text), orNull(map)), { maxLength: 3 })));
  const types = [
    fc.boolean(),
    fc.integer(),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.double(),
    fc.oneof(text, long),
    tuple,
  ];
  fc.assert(
    fc.property(fc.array(fc.tuple(...types.map(orNull))), (rows) => {
      const values = schema.fields.map((field, index) =>
        fromValues(
          rows.map((row) => row[index]),
          field,
        ),
      );
      const unpacked = withWorkspace((workspace) =>
        unpackRecords(workspace, packRecords(workspace, { keys: [], values, rowCount: rows.length }), { schema }),
      );
      const parcel = packParcel(makeBatch(schema, values, rows.length), (length) => new ArrayBuffer(length));
      for (const { data } of [unpacked, openParcel(parcel, schema)]) {
        const columns = data.children.map((column, index) => toValues(column, schema.fields[index]));
        expect(rows.map((_, row) => columns.map((column) => column[row]))).toEqual(rows);
      }
    }),
    SEED,
  );
});

test('integers, bytes and tuples of them are read back from their keys', () => {
  const schema = schemaOf('i:int, s:chararray, t:(l:long, u:(w:chararray))');
  const tuple = fc.tuple(orNull(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)), orNull(fc.tuple(orNull(text))));
  fc.assert(
    fc.property(fc.array(fc.tuple(...[fc.integer(), text, tuple].map(orNull))), (rows) => {
      const expected = schema.fields.map((_, index) => rows.map((row) => row[index]));
      const keys = keyLeaves(
        schema.fields.map((field, index) => ({ field, column: fromValues(expected[index], field) })),
      );
      const { data } = withWorkspace((workspace) => {
        const records = packRecords(workspace, { keys, values: [], rowCount: rows.length });
        return unpackRecords(workspace, records, { schema, columnsInKey: [0, 1, 2] });
      });
      expect(data.children.map((column, index) => toValues(column, schema.fields[index]))).toEqual(expected);
    }),
    SEED,
  );
});

test('the sort is stable, and orders strings by code point in either direction', () => {
  const [string, int] = [fieldOf('chararray'), fieldOf('int')];
  const compare = (left, right) =>
    left === null || right === null
      ? (left !== null) - (right !== null)
      : Buffer.compare(Buffer.from(left), Buffer.from(right));
  const rows = fc.array(fc.tuple(orNull(text), fc.integer({ min: -2, max: 2 })), { maxLength: 2000, size: 'max' });
  fc.assert(
    fc.property(rows, fc.boolean(), (rows, descending) => {
      const keys = [
        {
          field: string,
          column: fromValues(
            rows.map(([first]) => first),
            string,
          ),
          descending,
        },
        {
          field: int,
          column: fromValues(
            rows.map(([, second]) => second),
            int,
          ),
        },
      ];
      const expected = [...rows.keys()].sort(
        (left, right) =>
          compare(rows[left][0], rows[right][0]) * (descending ? -1 : 1) || rows[left][1] - rows[right][1],
      );
      expect([...sortedRows(keys, rows.length)]).toEqual(expected);
    }),
    { ...SEED, numRuns: 25 },
  );
});

const box = (kind, value) => new Boxed(kind, value);

test.each([
  ['double', [null, -Infinity, -1, -0, 0, 5e-324, 2, Infinity, Number.NaN]],
  ['long', [null, -(2n ** 63n), -1n, 0n, 2n ** 53n, 2n ** 53n + 1n]],
  ['boolean', [null, false, true]],
  ['bigdecimal', [null, '-1E+3', '-10.5', '-10', '-0.001', '0', '0.09', '0.1', '9.75', '10.5']],
  ['(a:int, b:chararray)', [null, [null, null], [null, 'z'], [2, null], [2, 'a'], [10, 'a']]],
  ['{(a:int)}', [null, [], [[9]], [[3], [1]], [[2], [2]]]],
  [
    'dynamic',
    [
      null,
      box('int', -5),
      box('int', 2),
      box('int', 10),
      box('long', -1n),
      box('chararray', 'a'),
      box('tuple', [null]),
    ],
  ],
])('the order of %s', (type, values) => {
  const field = type === 'dynamic' ? dynamicField() : fieldOf(type);
  expect(sorted(field, values.toReversed())).toEqual(values);
  expect(sorted(field, values, true)).toEqual(values.toReversed());
});

test.each([
  ['bigdecimal', '1.0', '1.00', '1.01'],
  ['{(a:int)}', [[1], [2]], [[2], [1]], [[1], [1]]],
  [
    '[int]',
    new Map(Object.entries({ a: 1, b: 2 })),
    new Map(Object.entries({ b: 2, a: 1 })),
    new Map(Object.entries({ a: 2, b: 1 })),
  ],
])('equal values of %s have one key', (type, ...values) => {
  const field = fieldOf(type);
  const keys = toValues(comparableKeys([{ field, column: fromValues(values, field) }], 3), fieldOf('bytearray'));
  expect(keys[1]).toEqual(keys[0]);
  expect(keys[2]).not.toEqual(keys[0]);
});
