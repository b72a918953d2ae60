// From a page's values to Arrow's. Strings are appended: `offsets` points at the end of the last one in `bytes`.
import { getAt, getBit, setAt } from '../arrays';
import { byteAt, copyBytes } from '../bytes';

/** Gives where the next string starts, or 0 if one runs past the end. */
export function readPlainBytes(start: usize, end: usize, count: i32, offsets: usize, bytes: usize): usize {
  let source = start;
  let target = bytes + load<usize>(offsets);
  for (let index = 1; index <= count; index++) {
    const length = load<usize>(source);
    source += 4;
    if (source > end || length > end - source) return 0;
    target = copyBytes(source, length, target);
    source += length;
    setAt<usize>(offsets, index, target - bytes);
  }
  return source;
}

export function lookUpFixed(indices: usize, count: i32, entries: usize, width: usize, target: usize): void {
  if (width === 4) lookUpNumbers<u32>(indices, count, entries, target);
  else if (width === 8) lookUpNumbers<u64>(indices, count, entries, target);
  else {
    for (let index = 0; index < count; index++)
      copyBytes(entries + getAt<usize>(indices, index) * width, width, target + usize(index) * width);
  }
}

function lookUpNumbers<T>(indices: usize, count: i32, entries: usize, target: usize): void {
  for (let index = 0; index < count; index++) setAt<T>(target, index, getAt<T>(entries, getAt<i32>(indices, index)));
}

export function lookUpBytes(
  indices: usize,
  count: i32,
  entryOffsets: usize,
  entries: usize,
  offsets: usize,
  bytes: usize,
): void {
  let target = bytes + load<usize>(offsets);
  for (let index = 0; index < count; index++) {
    const entry = entryOffsets + (getAt<usize>(indices, index) << 2);
    target = copyBytes(entries + load<usize>(entry), load<usize>(entry, 4) - load<usize>(entry), target);
    setAt<usize>(offsets, index + 1, target - bytes);
  }
}

/** Undoes BYTE_STREAM_SPLIT, which has the first bytes of all values, then the second, and so on. */
export function joinStreams(streams: usize, count: usize, width: usize, plain: usize): void {
  for (let stream: usize = 0; stream < width; stream++) {
    for (let index: usize = 0; index < count; index++)
      store<u8>(plain + index * width + stream, byteAt(streams + stream * count + index));
  }
}

/** Sets a bit for each level from `lowest` up, to whether it is `defined` or more. Gives the number of bits. */
export function bitsOfLevels(levels: usize, count: i32, lowest: u32, defined: u32, bitmap: usize): i32 {
  if (lowest === 0) {
    for (let index = 0; index < count; index += 16) {
      const areDefined = i8x16.ge_u(v128.load(levels + usize(index)), i8x16.splat(i8(defined)));
      store<u16>(bitmap + usize(index >> 3), i8x16.bitmask(areDefined));
    }
    return count;
  }
  memory.fill(bitmap, 0, usize(count + 7) >> 3);
  let length = 0;
  for (let index = 0; index < count; index++) {
    const level = u32(getAt<u8>(levels, index));
    setAt<u8>(bitmap, length >> 3, getAt<u8>(bitmap, length >> 3) | (u8(level >= defined) << u8(length & 7)));
    length += i32(level >= lowest);
  }
  return length;
}

/** Moves values apart, to leave zeros where the nulls are. */
export function spreadFixed(values: usize, width: usize, validity: usize, length: i32, target: usize): void {
  if (width === 4) spreadNumbers<u32>(values, validity, length, target);
  else if (width === 8) spreadNumbers<u64>(values, validity, length, target);
  else {
    for (let row = 0, source = values; row < length; row++) {
      const isPresent = getBit(validity, row);
      if (isPresent) copyBytes(source, width, target + usize(row) * width);
      else memory.fill(target + usize(row) * width, 0, width);
      source += width * usize(isPresent);
    }
  }
}

function spreadNumbers<T>(values: usize, validity: usize, length: i32, target: usize): void {
  for (let row = 0, next = 0; row < length; row++) {
    const isPresent = getBit(validity, row);
    setAt<T>(target, row, select<T>(getAt<T>(values, next), 0 as T, isPresent));
    next += i32(isPresent);
  }
}

export function spreadOffsets(offsets: usize, validity: usize, length: i32, target: usize): void {
  store<u32>(target, 0);
  for (let row = 0, next = 0; row < length; row++) {
    next += i32(getBit(validity, row));
    setAt<u32>(target, row + 1, getAt<u32>(offsets, next));
  }
}
