// The buffers of a file as typed arrays, with everything checked that the engine will take on trust.

import { MOST_INLINE_BYTES } from '../../columns/arrow/views.ts';
import { getBit } from '../../columns/bitmap.ts';
import { damage } from './layout.ts';

export type Integers = Int32Array | BigInt64Array;

interface ArrayType<View> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
}

/** The first `length` elements. */
export function viewOf<View>(bytes: Uint8Array, type: ArrayType<View>, length: number): View {
  if (length * type.BYTES_PER_ELEMENT > bytes.length) damage('a buffer is too short for its column');
  // Longs may be looked at as halves, and halves as longs.
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  return new type(aligned.buffer as ArrayBuffer, aligned.byteOffset, length);
}

/** Turns the bytes of each number round. A value is made of numbers of these widths. */
export function swapped(bytes: Uint8Array, widths: readonly number[]): Uint8Array {
  const copy = new Uint8Array(bytes);
  for (let at = 0, index = 0; at < copy.length; index = (index + 1) % widths.length) {
    copy.subarray(at, at + widths[index]).reverse();
    at += widths[index];
  }
  return copy;
}

/** 64-bit offsets or sizes as 32-bit ones. What is negative or too large becomes -1. */
export function narrowed(numbers: Integers): Int32Array {
  if (numbers instanceof Int32Array) return numbers;
  const halves = new Int32Array(numbers.buffer, numbers.byteOffset, 2 * numbers.length);
  const narrow = new Int32Array(numbers.length);
  for (let row = 0; row < narrow.length; row++) narrow[row] = halves[2 * row + 1] === 0 ? halves[2 * row] : -1;
  return narrow;
}

export function checkOffsets(offsets: Int32Array, end: number): Int32Array {
  let last = 0;
  for (let row = 0; row < offsets.length; row++) {
    if (offsets[row] < last) damage('offsets go backwards');
    last = offsets[row];
  }
  return last <= end ? offsets : damage('an offset is out of bounds');
}

export function checkIndices(indices: ArrayLike<number | bigint>, validity: Uint8Array | undefined, end: number): void {
  for (let row = 0; row < indices.length; row++) {
    const isOutside = indices[row] < 0 || indices[row] >= end;
    if (isOutside && (!validity || getBit(validity, row))) damage('an index is outside its dictionary');
  }
}

export function checkViews(words: Int32Array, validity: Uint8Array | undefined, buffers: readonly Uint8Array[]): void {
  for (let at = 0; at < words.length; at += 4) {
    const [size, start] = [words[at], words[at + 3]];
    const isWithin =
      size > MOST_INLINE_BYTES ? start >= 0 && start + size <= buffers[words[at + 2]]?.length : size >= 0;
    if (!isWithin && (!validity || getBit(validity, at / 4))) damage('a view is out of bounds');
  }
}
