// A view is four words: a length, and then the bytes themselves, or a prefix, a buffer's number and a place in it.
import type { Data } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { getBit } from '../bitmap.ts';
import { type Column, offsetsOf } from '../column.ts';

export const VIEW_BYTES = 16;
export const MOST_INLINE_BYTES = 12;
/** Shorter values are copied faster by a loop than by a call. */
const LONG_VALUE = 48;

export function bytesOfViews(
  { values: views, variadicBuffers, length }: Data,
  validity: Uint8Array | undefined,
): { offsets: Int32Array; values: Uint8Array } {
  const words = new Int32Array(views.buffer, views.byteOffset, 4 * length);
  const offsets = new Int32Array(length + 1);
  let total = 0;
  for (let row = 0; row < length; row++) {
    if (!validity || getBit(validity, row)) total += words[4 * row];
    offsets[row + 1] = total;
  }
  if (total >= 2 ** 31) throw new PigpipeError('LIMIT_EXCEEDED', 'one batch of rows needs more than 2 GB.');
  const values = new Uint8Array(total);
  for (let row = 0; row < length; row++) {
    const [at, size] = [offsets[row], offsets[row + 1] - offsets[row]];
    const source = size > MOST_INLINE_BYTES ? variadicBuffers[words[4 * row + 2]] : views;
    const start = size > MOST_INLINE_BYTES ? words[4 * row + 3] : row * VIEW_BYTES + 4;
    if (size >= LONG_VALUE) values.set(source.subarray(start, start + size), at);
    else for (let index = 0; index < size; index++) values[at + index] = source[start + index];
  }
  return { offsets, values };
}

/** The views of a column of bytes, whose values are then the one buffer that they point into. */
export function viewsOfBytes(column: Column): Uint8Array {
  const [offsets, bytes] = [offsetsOf(column), column.values];
  const views = new Uint8Array(VIEW_BYTES * column.length);
  const words = new Int32Array(views.buffer);
  for (let row = 0; row < column.length; row++) {
    const size = offsets[row + 1] - offsets[row];
    const copied = size > MOST_INLINE_BYTES ? 4 : size;
    words[4 * row] = size;
    for (let index = 0; index < copied; index++) views[row * VIEW_BYTES + 4 + index] = bytes[offsets[row] + index];
    if (size > MOST_INLINE_BYTES) words[4 * row + 3] = offsets[row];
  }
  return views;
}
