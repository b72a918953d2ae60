// A column for each Arrow type that Pig lacks: a null, and then ascending values, with the text of each.
import * as arrow from 'apache-arrow';

const { Field, makeData } = arrow;

function fixed(name, type, values, texts, metadata?) {
  const [length, width] = [texts.length + 1, values.byteLength / texts.length];
  const bytes = new Uint8Array(length * width);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), width);
  const data = new arrow.Data(type, 0, length, 1, [undefined, new type.ArrayType(bytes.buffer), Uint8Array.of(0xfe)]);
  return { name, data, texts, metadata };
}

function built(name, type, values, texts) {
  return { name, data: arrow.vectorFromArray([null, ...values], type).data[0], texts, isBag: true };
}

const longs = (...values) => BigInt64Array.from(values, BigInt);
const item = (type) => new Field('item', type, true);
const entries = (key, value) =>
  new Field('entries', new arrow.Struct([new Field('key', key, false), new Field('value', value, true)]), false);
const uuids = ['00112233-4455-6677-8899-aabbccddeeff', 'f0000000-0000-0000-0000-000000000001'];

export const foreignColumns = [
  fixed('Int8', new arrow.Int8(), Int8Array.of(-128, 127), ['-128', '127']),
  fixed('Uint16', new arrow.Uint16(), Uint16Array.of(0, 65_535), ['0', '65535']),
  fixed('Uint32', new arrow.Uint32(), Uint32Array.of(0, 2 ** 32 - 1), ['0', '4294967295']),
  fixed('Uint64', new arrow.Uint64(), longs(9, 10, -1), ['9', '10', '18446744073709551615']),
  fixed('Float16', new arrow.Float16(), Uint16Array.of(0xbe00, 0x8000, 1, 0x7bff, 0x7c00), [
    '-1.5',
    '-0.0',
    '5.9604645E-8',
    '65504.0',
    'Infinity',
  ]),
  fixed('Decimal32', new arrow.Decimal(1, 5, 32), Int32Array.of(-99_999, 5), ['-9999.9', '0.5']),
  fixed('Decimal128', new arrow.Decimal(2, 38, 128), longs(0, -1, -5, -1, 0, 0, 0, 1), [
    '-184467440737095516.16',
    '-0.05',
    '0.00',
    '184467440737095516.16',
  ]),
  fixed('Decimal256', new arrow.Decimal(-2, 70, 256), longs(-7, -1, -1, -1, 0, 0, 0, 1), ['-700', `${2n ** 192n}00`]),
  fixed('Decimal64', new arrow.Decimal(3, 18, 64), longs(1n - 10n ** 18n, -1000, -1, 0, 120), [
    '-999999999999999.999',
    '-1.000',
    '-0.001',
    '0.000',
    '0.120',
  ]),
  fixed('whole', new arrow.Decimal(0, 20, 128), longs(-10, -1, 0, 0, 7, 0), ['-10', '0', '7']),
  fixed('days', new arrow.DateDay(), Int32Array.of(-1, 2_932_896), ['1969-12-31', '9999-12-31']),
  fixed('Date64', new arrow.DateMillisecond(), longs(0, 86_400_001), ['1970-01-01', '1970-01-02T00:00:00.001Z']),
  fixed('seconds', new arrow.TimestampSecond(), longs(-1, 1), ['1969-12-31T23:59:59.000Z', '1970-01-01T00:00:01.000Z']),
  fixed('microseconds', new arrow.TimestampMicrosecond('Europe/Oslo'), longs(-1, 0, 1, 20), [
    '1969-12-31T23:59:59.999999Z',
    '1970-01-01T00:00:00.000Z',
    '1970-01-01T00:00:00.000001Z',
    '1970-01-01T00:00:00.000020Z',
  ]),
  fixed('nanoseconds', new arrow.TimestampNanosecond(), longs(-(2n ** 63n), 2n ** 63n - 1n), [
    '1677-09-21T00:12:43.145224192Z',
    '2262-04-11T23:47:16.854775807Z',
  ]),
  fixed('Time32', new arrow.TimeMillisecond(), Int32Array.of(1000, 1500, 36_000_000), [
    '00:00:01',
    '00:00:01.500',
    '10:00:00',
  ]),
  fixed('Time64', new arrow.TimeNanosecond(), longs(1, 1000), ['00:00:00.000000001', '00:00:00.000001']),
  fixed('Duration', new arrow.DurationNanosecond(), longs(-1, 2n ** 53n + 1n), ['-1', '9007199254740993']),
  fixed('months', new arrow.IntervalYearMonth(), Int32Array.of(-1, 14), ['-1', '14']),
  fixed('Interval', new arrow.IntervalMonthDayNano(), Int32Array.of(1, 2, -3, -1, 1, 2, 0, 1), [
    '(1,2,-3)',
    '(1,2,4294967296)',
  ]),
  fixed('FixedSizeBinary', new arrow.FixedSizeBinary(3), Buffer.from('abcxyz'), ['abc', 'xyz']),
  fixed(
    'UUID',
    new arrow.FixedSizeBinary(16),
    Buffer.from(uuids.join('').replaceAll('-', ''), 'hex'),
    uuids,
    new Map([['ARROW:extension:name', 'arrow.uuid']]),
  ),
  { name: 'Null', data: makeData({ type: new arrow.Null(), length: 2 }), texts: [''] },
  built('List', new arrow.List(item(new arrow.Int16())), [[], [1, null]], ['{}', '{(1),()}']),
  built('FixedSizeList', new arrow.FixedSizeList(2, item(new arrow.Int8())), [[1, null]], ['{(1),()}']),
  built(
    'Map',
    new arrow.Map_(entries(new arrow.Int8(), new arrow.DateDay())),
    [new Map([[7, new Date(0)]])],
    ['{(7,1970-01-01)}'],
  ),
];

export function tableOf({ data, metadata }) {
  const ids = makeData({ type: new arrow.Int32(), data: Int32Array.from({ length: data.length }, (_, row) => row) });
  const schema = new arrow.Schema([new Field('id', ids.type, true), new Field('v', data.type, true, metadata)]);
  const struct = makeData({ type: new arrow.Struct(schema.fields), length: data.length, children: [ids, data] });
  return new arrow.Table(new arrow.RecordBatch(schema, struct));
}

/** Spelled from the buffers, since apache-arrow's own values round. */
export function valuesOf(table, name) {
  const vector = table.getChild(name);
  if (vector.type.children) return [...vector].map((value) => value && String(value));
  return vector.data.flatMap((data) =>
    Array.from({ length: data.length }, (_, row) =>
      data.values && data.getValid(row)
        ? data.values.subarray(row * data.stride, (row + 1) * data.stride).join()
        : null,
    ),
  );
}
