// The reverse of import-scalars.ts.
import { DataType, type Field } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import { type Column, isValid, makeColumn, validityOf } from '../column.ts';
import { toValues } from '../values.ts';
import { cannotHold } from './cannot-hold.ts';
import { exportDatetimes } from './datetimes.ts';
import { decimalWriter } from './decimal-writer.ts';
import { floatOfHalf, halfOfFloat } from './half-floats.ts';
import { exportIntervals } from './intervals.ts';
import { exportFromText, isHeldAsText } from './spellings.ts';

export function exportScalars(column: Column, from: Field, to: Field): Column {
  const { type } = to;
  const { length } = column;
  const kind = kindOf(from);
  if (kind === 'datetime') return exportDatetimes(column, to);
  if (kind === 'tuple') return exportIntervals(column, type);
  const isRelabelled =
    type.typeId === from.type.typeId
      ? type.ArrayType === from.type.ArrayType
      : DataType.isDuration(type) || DataType.isInterval(type);
  if (isRelabelled) return column.clone(type);
  if (isHeldAsText(type, from)) {
    const parsed = exportFromText(column, type);
    if (typeof parsed !== 'number') return parsed;
    if (!DataType.isDecimal(type)) cannotHold(to.name, `the value ${toValues(column, from)[parsed]}`, String(type));
  }
  const width = DataType.isDecimal(type) ? type.bitWidth / 32 : (type.byteWidth ?? 1);
  const values = DataType.isNull(type) ? undefined : new type.ArrayType(width * length);
  const write = writerOf(values, type) as (row: number, value: unknown) => boolean;
  const given = kind === 'int' ? column.values : toValues(column, from);
  for (let row = 0; row < length; row++) {
    if (isValid(column, row) && !write(row, given[row])) cannotHold(to.name, `the value ${given[row]}`, String(type));
  }
  return makeColumn(type, length, { validity: validityOf(column), values });
}

/** A writer gives false for a value that the type cannot hold. */
function writerOf(values: Column['values'], type: DataType): (row: number, value: never) => boolean {
  if (DataType.isNull(type)) return () => false;
  if (DataType.isDecimal(type)) return decimalWriter(values, type);
  if (DataType.isFloat(type)) {
    return (row, value: number) => {
      values[row] = halfOfFloat(value);
      return Object.is(floatOfHalf(values[row]), value);
    };
  }
  if (DataType.isFixedSizeBinary(type)) {
    return (row, bytes: Uint8Array) => {
      if (bytes.length === type.byteWidth) values.set(bytes, row * type.byteWidth);
      return bytes.length === type.byteWidth;
    };
  }
  const isWide = values.BYTES_PER_ELEMENT === 8;
  return (row, value: bigint) => {
    const element = isWide ? value : Number(value);
    values[row] = element;
    return values[row] === element;
  };
}
