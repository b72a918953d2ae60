import { DataType, type RecordBatch } from 'apache-arrow';
import { hasElements } from '../schema/nested-fields.ts';
import { makeBatch } from './batch.ts';
import { clearBit, filledBitmap, getBit } from './bitmap.ts';
import { type Column, hasBytes, makeColumn, offsetsOf, validityOf } from './column.ts';

/** One or more columns of one type, end to end. */
export function concatenate(columns: readonly Column[]): Column {
  if (columns.length === 1) return columns[0];
  const [{ type, children: firstChildren }] = columns;
  const length = columns.reduce((sum, column) => sum + column.length, 0);
  const validity = columns.some(validityOf) ? concatenateBits(columns, length, validityOf) : undefined;
  const children = firstChildren.map((_, index) => concatenate(columns.map((column) => column.children[index])));
  if (DataType.isStruct(type)) return makeColumn(type, length, { validity, children });
  if (DataType.isBool(type)) {
    return makeColumn(type, length, { validity, values: concatenateBits(columns, length, ({ values }) => values) });
  }
  const offsets = hasBytes(type) || hasElements(type) ? concatenateOffsets(columns, length) : undefined;
  const values = hasElements(type) ? undefined : concatenateValues(columns);
  return makeColumn(type, length, { validity, offsets, values, children });
}

export function concatenateRows(batches: readonly RecordBatch[]): RecordBatch {
  const { children, length } = concatenate(batches.map(({ data }) => data));
  return makeBatch(batches[0].schema, children, length);
}

function concatenateValues(columns: readonly Column[]): ArrayBufferView {
  const joined = new columns[0].ArrayType(columns.reduce((sum, { values }) => sum + values.length, 0));
  let start = 0;
  for (const { values } of columns) {
    joined.set(values, start);
    start += values.length;
  }
  return joined;
}

function concatenateOffsets(columns: readonly Column[], length: number): Int32Array {
  const joined = new Int32Array(length + 1);
  let start = 0;
  for (const column of columns) {
    const offsets = offsetsOf(column);
    for (let row = 1; row <= column.length; row++) joined[start + row] = joined[start] + offsets[row];
    start += column.length;
  }
  return joined;
}

function concatenateBits(
  columns: readonly Column[],
  length: number,
  bitsOf: (column: Column) => Uint8Array | undefined,
): Uint8Array {
  const joined = filledBitmap(length);
  let start = 0;
  for (const column of columns) {
    const bits = bitsOf(column);
    for (let row = 0; bits && row < column.length; row++) if (!getBit(bits, row)) clearBit(joined, start + row);
    start += column.length;
  }
  return joined;
}
