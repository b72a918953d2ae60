import { type Data, DataType, type RecordBatch } from 'apache-arrow';
import { hasElements } from '../schema/nested-fields.ts';
import { columnsOf, makeBatch } from './batch.ts';
import { bitmapBytes, bitmapOf, getBit } from './bitmap.ts';
import { type Column, hasBytes, makeColumn, offsetsOf } from './column.ts';

/** Some consecutive rows, sharing the buffers where they can. `data` may be one of Arrow's own slices. */
export function slice(data: Data, start: number, length: number): Column {
  const { type } = data;
  // Arrow's slices have moved all their buffers but the bitmaps, to which `offset` applies.
  const validity = data.nullCount > 0 ? sliceBits(data.nullBitmap, data.offset + start, length) : undefined;
  if (DataType.isBool(type)) {
    return makeColumn(type, length, { validity, values: sliceBits(data.values, data.offset + start, length) });
  }
  if (DataType.isStruct(type)) {
    return makeColumn(type, length, { validity, children: data.children.map((child) => slice(child, start, length)) });
  }
  if (!hasBytes(type) && !hasElements(type)) {
    return makeColumn(type, length, { validity, values: data.values.subarray(start, start + length) });
  }
  const shared = length === 0 ? new Int32Array(1) : offsetsOf(data).subarray(start, start + length + 1);
  const [first, last] = [shared[0], shared[length]];
  const offsets = first === 0 ? shared : shared.map((offset) => offset - first);
  return hasBytes(type)
    ? makeColumn(type, length, { validity, offsets, values: data.values.subarray(first, last) })
    : makeColumn(type, length, { validity, offsets, children: [slice(data.children[0], first, last - first)] });
}

export function sliceRows(batch: RecordBatch, start: number, length: number): RecordBatch {
  if (start === 0 && length === batch.numRows) return batch;
  const columns = columnsOf(batch).map((column) => slice(column, start, length));
  return makeBatch(batch.schema, columns, length);
}

function sliceBits(bitmap: Uint8Array, start: number, length: number): Uint8Array {
  if (start % 8 === 0) return bitmap.subarray(start >> 3, (start >> 3) + bitmapBytes(length));
  return bitmapOf(length, (index) => getBit(bitmap, start + index));
}
