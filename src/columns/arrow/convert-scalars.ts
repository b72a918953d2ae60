// The Arrow types that Pig lacks. These are rare, so they go a value at a time.
import { type Data, DataType, DateUnit, type Decimal, type Field, Precision, Type } from 'apache-arrow';
import type { Column } from '../column.ts';
import type { Value } from '../datum.ts';
import { fromValues } from '../values.ts';

const MS_PER_DAY = 86_400_000;
/** By Arrow's TimeUnit. */
const UNITS_PER_SECOND = [1n, 1000n, 1_000_000n, 1_000_000_000n];
const VIEW_BYTES = 16;
const MOST_INLINE_BYTES = 12;

/** `field` has the nearest Pig type to the data's. */
export function convertScalars(data: Data, field: Field): Column {
  const read = scalarReader(data);
  return fromValues(
    Array.from({ length: data.length }, (_, row) => (read && data.getValid(row) ? read(row) : null)),
    field,
  );
}

function scalarReader(data: Data): ((row: number) => Value) | undefined {
  const { type, values, valueOffsets: offsets, stride } = data;
  if (DataType.isNull(type)) return undefined;
  if (DataType.isFloat(type) && type.precision === Precision.HALF) return (row) => halfFloat(values[row]);
  if (DataType.isDecimal(type)) return (row) => digitsOf(values.subarray(row * stride, (row + 1) * stride), type);
  if (DataType.isDate(type) && type.unit === DateUnit.DAY) return (row) => values[row] * MS_PER_DAY;
  if (DataType.isDate(type) || DataType.isTimestamp(type)) {
    // Older copies of apache-arrow hold these as pairs of 32-bit halves.
    const counts = new BigInt64Array(values.buffer, values.byteOffset, data.length);
    const perSecond = UNITS_PER_SECOND[type.unit];
    return (row) => floorDivide(counts[row] * 1000n, perSecond);
  }
  switch (type.typeId) {
    case Type.LargeUtf8:
    case Type.LargeBinary:
      return (row) => values.subarray(Number(offsets[row]), Number(offsets[row + 1]));
    case Type.FixedSizeBinary:
      return (row) => values.subarray(row * stride, (row + 1) * stride);
    case Type.Utf8View:
    case Type.BinaryView:
      return viewReader(data);
    default:
      return (row) => values[row];
  }
}

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 0x1f, (bits & 0x3ff) / 0x400];
  const sign = bits & 0x8000 ? -1 : 1;
  if (exponent === 0x1f) return fraction === 0 ? sign * Number.POSITIVE_INFINITY : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** The words are one number in two's complement, lowest first. */
function digitsOf(words: Uint32Array, { scale }: Decimal): string {
  const unsigned = words.reduceRight((high, word) => (high << 32n) | BigInt(word), 0n);
  const unscaled = BigInt.asIntN(32 * words.length, unsigned);
  if (scale <= 0) return String(unscaled * 10n ** BigInt(-scale));
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** A view is a length, and then the bytes themselves, or a prefix and where they are. */
function viewReader({ values, variadicBuffers }: Data): (row: number) => Uint8Array {
  const views = new DataView(values.buffer, values.byteOffset, values.byteLength);
  return (row) => {
    const [length, , buffer, start] = [0, 4, 8, 12].map((at) => views.getInt32(row * VIEW_BYTES + at, true));
    if (length > MOST_INLINE_BYTES) return variadicBuffers[buffer].subarray(start, start + length);
    return values.subarray(row * VIEW_BYTES + 4, row * VIEW_BYTES + 4 + length);
  };
}
