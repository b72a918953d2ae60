// The simple Arrow types that Pig lacks, in the layouts of the Pig types that hold them.
import { type Data, DataType, type Field, Type } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import { getBit } from '../bitmap.ts';
import { type Column, makeColumn } from '../column.ts';
import type { Value } from '../datum.ts';
import { nullColumn } from '../take.ts';
import { fromValues } from '../values.ts';
import { importDatetimes } from './datetimes.ts';
import { decimalReader, importShortDecimals } from './decimals.ts';
import { floatOfHalf, printTime, printUuid } from './spellings.ts';
import { bytesOfViews } from './views.ts';

export function importScalars(data: Data, field: Field, validity: Uint8Array | undefined): Column {
  const { type, values, length, stride } = data;
  const kind = kindOf(field);
  const eachValue = (read: (row: number) => Value): Column =>
    fromValues(
      Array.from({ length }, (_, row) => (!validity || getBit(validity, row) ? read(row) : null)),
      field,
    );
  if (DataType.isNull(type)) return nullColumn(field, length);
  if (kind === 'datetime') return importDatetimes(data, field, validity);
  if (DataType.isDecimal(type))
    return importShortDecimals(data, field, validity) ?? eachValue(decimalReader(values, type));
  if (DataType.isTime(type)) return eachValue((row) => printTime(values[row], type.unit));
  if (kind === 'biginteger') return eachValue((row) => values[row]);
  if (kind === 'float') return eachValue((row) => floatOfHalf(values[row]));
  if (kind === 'chararray' && DataType.isFixedSizeBinary(type)) {
    return eachValue((row) => printUuid(values.subarray(row * stride, (row + 1) * stride)));
  }
  return makeColumn(field.type, length, { validity, ...buffersOf(data, field, validity) });
}

function buffersOf(
  data: Data,
  field: Field,
  validity: Uint8Array | undefined,
): { values: ArrayBufferView; offsets?: Int32Array } {
  const { type, values, valueOffsets, length, stride } = data;
  const offsets = (offsetAt: (row: number) => number): Int32Array =>
    new Int32Array(length + 1).map((_, row) => offsetAt(row));
  switch (type.typeId) {
    case Type.LargeUtf8:
    case Type.LargeBinary: {
      const [first, last] = [Number(valueOffsets[0]), Number(valueOffsets[length])];
      const lowHalves = new Int32Array(valueOffsets.buffer, valueOffsets.byteOffset, 2 * (length + 1));
      return { offsets: offsets((row) => lowHalves[2 * row] - first), values: values.subarray(first, last) };
    }
    case Type.FixedSizeBinary:
      return { offsets: offsets((row) => row * stride), values: values.subarray(0, length * stride) };
    case Type.Utf8View:
    case Type.BinaryView:
      return bytesOfViews(data, validity);
    default: {
      const numbers = values.subarray(0, length);
      if (numbers instanceof Uint32Array) return { values: longsOfUnsigned(numbers) };
      return { values: numbers instanceof field.type.ArrayType ? numbers : new field.type.ArrayType(numbers) };
    }
  }
}

function longsOfUnsigned(numbers: Uint32Array): BigInt64Array {
  const halves = new Uint32Array(2 * numbers.length);
  for (let row = 0; row < numbers.length; row++) halves[2 * row] = numbers[row];
  return new BigInt64Array(halves.buffer);
}
