import { DataType, type Field, type RecordBatch } from 'apache-arrow';
import type { Arena } from '../kernels/arena.ts';
import { withWorkspace } from '../kernels/workspace.ts';
import { hasElements } from '../schema/nested-fields.ts';
import { columnsOf, makeBatch } from './batch.ts';
import { bitmapBytes } from './bitmap.ts';
import { type Column, hasBytes, makeColumn, offsetsOf, validityOf } from './column.ts';
import { columnOfSpans, spansOfColumn } from './spans.ts';
import { fromValues } from './values.ts';

/** The given rows of a column, in the given order. A row of -1 gives a null. */
export function take(column: Column, rows: Int32Array, arena?: Arena): Column {
  const { type } = column;
  if (hasBytes(type)) {
    return withWorkspace((workspace) =>
      workspace.copyingInto(arena, () => columnOfSpans(spansOfColumn(workspace, column, rows), type)),
    );
  }

  const validity = column.nullCount > 0 || rows.includes(-1) ? takeBits(validityOf(column), rows) : undefined;
  if (DataType.isBool(type)) return makeColumn(type, rows.length, { validity, values: takeBits(column.values, rows) });
  if (DataType.isStruct(type)) {
    return makeColumn(type, rows.length, {
      validity,
      children: column.children.map((child) => take(child, rows, arena)),
    });
  }
  if (hasElements(type)) {
    const { offsets, members } = takeLists(offsetsOf(column), rows);
    return makeColumn(type, rows.length, { validity, offsets, children: [take(column.children[0], members, arena)] });
  }
  return makeColumn(type, rows.length, { validity, values: takeFixedWidth(column, rows, arena) });
}

export function takeRows(batch: RecordBatch, rows: Int32Array, arena?: Arena): RecordBatch {
  const columns = columnsOf(batch).map((column) => take(column, rows, arena));
  return makeBatch(batch.schema, columns, rows.length);
}

export function nullColumn(field: Field, length: number): Column {
  return take(fromValues([], field), new Int32Array(length).fill(-1));
}

/** The same rows in buffers of their own. */
export function copyRows(batch: RecordBatch): RecordBatch {
  return takeRows(
    batch,
    new Int32Array(batch.numRows).map((_, row) => row),
  );
}

function takeBits(bitmap: Uint8Array | undefined, rows: Int32Array): Uint8Array {
  const taken = new Uint8Array(bitmapBytes(rows.length));
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (row >= 0) taken[index >> 3] |= (bitmap ? (bitmap[row >> 3] >> (row & 7)) & 1 : 1) << (index & 7);
  }
  return taken;
}

function takeLists(listOffsets: Int32Array, rows: Int32Array): { offsets: Int32Array; members: Int32Array } {
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach((row, index) => {
    offsets[index + 1] = offsets[index] + (row < 0 ? 0 : listOffsets[row + 1] - listOffsets[row]);
  });
  const members = new Int32Array(offsets[rows.length]);
  rows.forEach((row, index) => {
    for (let at = offsets[index]; at < offsets[index + 1]; at++) members[at] = listOffsets[row] + at - offsets[index];
  });
  return { offsets, members };
}

/** Moves values as 32-bit words where it can, so that a long never becomes a BigInt. */
function takeFixedWidth({ ArrayType, values }: Column, rows: Int32Array, arena: Arena | undefined): ArrayBufferView {
  const byteLength = rows.length * values.BYTES_PER_ELEMENT;
  const { buffer, byteOffset } = arena?.allocate(byteLength).fill(0) ?? new Uint8Array(byteLength);
  const taken = new ArrayType(buffer, byteOffset, rows.length);
  const wordsPerValue = values.BYTES_PER_ELEMENT >> 2;
  if (wordsPerValue === 0) {
    for (let index = 0; index < rows.length; index++) taken[index] = values[rows[index]];
  } else {
    const words = new Int32Array(values.buffer, values.byteOffset, values.length * wordsPerValue);
    takeWords(words, wordsPerValue, rows, new Int32Array(buffer, byteOffset, byteLength >> 2));
  }
  return taken;
}

function takeWords(source: Int32Array, wordsPerValue: number, rows: Int32Array, target: Int32Array): void {
  for (let word = 0; word < wordsPerValue; word++) {
    for (let index = 0; index < rows.length; index++) {
      if (rows[index] >= 0) target[index * wordsPerValue + word] = source[rows[index] * wordsPerValue + word];
    }
  }
}
