// The simple Arrow types that Pig lacks, in the layouts of the Pig types that hold them.
import { type Data, DataType, type Field, Type } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import { type Column, makeColumn } from '../column.ts';
import { nullColumn } from '../take.ts';
import { importDatetimes } from './datetimes.ts';
import { floatOfHalf } from './half-floats.ts';
import { importAsText, isHeldAsText } from './spellings.ts';
import { bytesOfViews } from './views.ts';

export function importScalars(data: Data, field: Field, validity: Uint8Array | undefined): Column {
  const { type, values, length } = data;
  const kind = kindOf(field);
  if (DataType.isNull(type)) return nullColumn(field, length);
  if (kind === 'datetime') return importDatetimes(data, field, validity);
  if (isHeldAsText(type, field)) return importAsText(data, field, validity);
  if (kind === 'float') {
    return makeColumn(field.type, length, {
      validity,
      values: Float32Array.from(values.subarray(0, length), floatOfHalf),
    });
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
