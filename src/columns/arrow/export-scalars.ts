// The reverse of import-scalars.ts.
import { DataType, type Field } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import { type Column, isValid, makeColumn, validityOf } from '../column.ts';
import { toValues } from '../values.ts';
import { cannotHold } from './cannot-hold.ts';
import { exportDatetimes } from './datetimes.ts';
import { decimalWriter, exportShortDecimals } from './decimals.ts';
import { exportIntervals } from './intervals.ts';
import { floatOfHalf, halfOfFloat, readTime, readUuid } from './spellings.ts';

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
  const decimals = DataType.isDecimal(type) && exportShortDecimals(column, type);
  if (decimals) return decimals;
  const width = DataType.isDecimal(type) ? type.bitWidth / 32 : (type.byteWidth ?? 1);
  const values = DataType.isNull(type) ? undefined : new type.ArrayType(width * length);
  const write = writerOf(values, type, kind === 'chararray') as (row: number, value: unknown) => boolean;
  const given = kind === 'int' ? column.values : toValues(column, from);
  for (let row = 0; row < length; row++) {
    if (isValid(column, row) && !write(row, given[row])) cannotHold(to.name, `the value ${given[row]}`, String(type));
  }
  return makeColumn(type, length, { validity: validityOf(column), values });
}

/** A writer gives false for a value that the type cannot hold. */
function writerOf(values: Column['values'], type: DataType, isText: boolean): (row: number, value: never) => boolean {
  if (DataType.isNull(type)) return () => false;
  if (DataType.isDecimal(type)) return decimalWriter(values, type);
  if (DataType.isFloat(type)) {
    return (row, value: number) => {
      values[row] = halfOfFloat(value);
      return Object.is(floatOfHalf(values[row]), value);
    };
  }
  if (DataType.isFixedSizeBinary(type)) {
    return (row, value: string & Uint8Array) => {
      const bytes = isText ? readUuid(value) : value;
      if (bytes.length === type.byteWidth) values.set(bytes, row * type.byteWidth);
      return bytes.length === type.byteWidth;
    };
  }
  const isWide = values.BYTES_PER_ELEMENT === 8;
  return (row, value: string & bigint) => {
    const count = DataType.isTime(type) ? readTime(value, type.unit) : value;
    if (count === undefined) return false;
    const element = isWide ? count : Number(count);
    values[row] = element;
    return values[row] === element;
  };
}
