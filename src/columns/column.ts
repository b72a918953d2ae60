import { Bool, Data, DataType } from 'apache-arrow';
import { bitmapBytes, countSet, getBit } from './bitmap.ts';

/**
 * Arrow data whose buffers start at its first row and end at its last. Within the engine, all data is like that.
 * A null list has no elements, and the members of a null tuple are null.
 */
export type Column = Data;

export interface ColumnParts {
  /** Left out when there are no nulls. */
  readonly validity?: Uint8Array;
  /** Counted if it is left out. */
  readonly nullCount?: number;
  readonly values?: ArrayBufferView;
  readonly offsets?: Int32Array;
  readonly children?: Column[];
}

const NO_BITMAP = new Uint8Array();
const BOOLEAN = new Bool();

export function makeColumn(
  type: DataType,
  length: number,
  { validity, nullCount = validity ? length - countSet(validity, length) : 0, values, offsets, children }: ColumnParts,
): Column {
  const bitmap = validity && nullCount > 0 ? validity.subarray(0, bitmapBytes(length)) : NO_BITMAP;
  return new Data(type, 0, length, nullCount, [offsets, values, bitmap], children);
}

export function booleanColumn(length: number, values: Uint8Array, validity?: Uint8Array): Column {
  return makeColumn(BOOLEAN, length, { values, validity });
}

export function validityOf(column: Column): Uint8Array | undefined {
  return column.nullCount > 0 ? column.nullBitmap : undefined;
}

export function isValid(column: Column, row: number): boolean {
  return column.nullCount === 0 || getBit(column.nullBitmap, row);
}

export function offsetsOf(column: Column): Int32Array {
  return column.valueOffsets;
}

/** Whether values are bytes of any length, as those of a chararray are. */
export function hasBytes(type: DataType): boolean {
  return DataType.isUtf8(type) || DataType.isBinary(type);
}

/** A datetime column as plain timestamps. */
export function instantsOf(column: Column): Column {
  if (!DataType.isStruct(column.type)) return column;
  const [{ type, values }] = column.children;
  return makeColumn(type, column.length, { values, validity: validityOf(column) });
}
