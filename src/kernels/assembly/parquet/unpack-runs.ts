// Reads Parquet's hybrid of repeated and bit-packed runs, a part at a time. A cursor is seven words in memory.
import { getAt, setAt } from '../arrays';
import { byteAt } from '../bytes';

const NEXT_RUN = 0;
const END = 1;
const BIT_WIDTH = 2;
const LEFT_IN_RUN = 3;
const REPEATED_VALUE = 4;
/** The byte and the bit at which the next packed value starts. The byte is 0 in a repeated run. */
const PACKED_BYTE = 5;
const PACKED_BIT = 6;

export function startRuns(cursor: usize, start: usize, end: usize, bitWidth: u32): void {
  setAt<usize>(cursor, NEXT_RUN, start);
  setAt<usize>(cursor, END, end);
  setAt<u32>(cursor, BIT_WIDTH, bitWidth);
  setAt<u32>(cursor, LEFT_IN_RUN, 0);
}

/** For packed values that have no header. */
export function startPacked(cursor: usize, start: usize, end: usize, bitWidth: u32): void {
  startRuns(cursor, start, end, bitWidth);
  enterPackedRun(cursor, start, u64(end - start));
}

/** Writes a byte for each level, and gives how many are `counted`; -1 if there are too few or one is too high. */
export function unpackLevels(cursor: usize, count: i32, highest: i32, counted: i32, levels: usize): i32 {
  if (!unpackRuns<u8>(cursor, count, levels)) return -1;
  v128.store(levels + usize(count), i8x16.splat(0));
  let most = i8x16.splat(i8(highest));
  for (let index = 0; index < count; index += 16) most = i8x16.max_u(most, v128.load(levels + usize(index)));
  return i8x16.all_true(i8x16.eq(most, i8x16.splat(i8(highest)))) ? countLevels(levels, count, counted) : -1;
}

export function countLevels(levels: usize, count: i32, level: i32): i32 {
  let found = 0;
  for (let index = 0; index < count; index += 16) {
    const matches = i8x16.bitmask(i8x16.eq(v128.load(levels + usize(index)), i8x16.splat(i8(level))));
    found += popcnt(matches & ((1 << min(count - index, 16)) - 1));
  }
  return found;
}

/** False if there are too few, or one is not in the dictionary. */
export function unpackIndices(cursor: usize, count: i32, entryCount: u32, indices: usize): bool {
  if (!unpackRuns<u32>(cursor, count, indices)) return false;
  v128.store(indices + (usize(count) << 2), i32x4.splat(0));
  let most = i32x4.splat(0);
  for (let index = 0; index < count; index += 4) most = i32x4.max_u(most, v128.load(indices + (usize(index) << 2)));
  return i32x4.all_true(i32x4.lt_u(most, i32x4.splat(entryCount)));
}

function unpackRuns<T>(cursor: usize, count: i32, output: usize): bool {
  for (let done = 0; done < count; ) {
    while (getAt<u32>(cursor, LEFT_IN_RUN) === 0) if (!enterRun(cursor)) return false;
    const length = i32(min(getAt<u32>(cursor, LEFT_IN_RUN), u32(count - done)));
    const target = output + usize(done) * sizeof<T>();
    if (getAt<usize>(cursor, PACKED_BYTE) !== 0) unpackBits<T>(cursor, length, target);
    else repeatValue<T>(getAt<u32>(cursor, REPEATED_VALUE), length, target);
    setAt<u32>(cursor, LEFT_IN_RUN, getAt<u32>(cursor, LEFT_IN_RUN) - length);
    done += length;
  }
  return true;
}

function enterRun(cursor: usize): bool {
  const end = getAt<usize>(cursor, END);
  let position = getAt<usize>(cursor, NEXT_RUN);
  let header: u32 = 0;
  for (let shift: u32 = 0; ; shift += 7) {
    if (position >= end || shift > 28) return false;
    header |= u32(byteAt(position) & 0x7f) << shift;
    if (byteAt(position++) < 0x80) break;
  }
  if (header & 1) {
    enterPackedRun(cursor, position, u64(header >> 1));
    return true;
  }
  const valueBytes = (getAt<u32>(cursor, BIT_WIDTH) + 7) >> 3;
  setAt<u32>(cursor, REPEATED_VALUE, u32(load<u64>(position) & ((u64(1) << (8 * valueBytes)) - 1)));
  setAt<u32>(cursor, LEFT_IN_RUN, header >> 1);
  setAt<usize>(cursor, PACKED_BYTE, 0);
  setAt<usize>(cursor, NEXT_RUN, position + valueBytes);
  return position + valueBytes <= end;
}

/** Some writers leave out the bytes of the last group that hold no value. */
function enterPackedRun(cursor: usize, start: usize, groups: u64): void {
  const bitWidth = u64(getAt<u32>(cursor, BIT_WIDTH));
  const room = u64(getAt<usize>(cursor, END) - start);
  const length = groups * bitWidth <= room ? 8 * groups : (8 * room) / bitWidth;
  setAt<u32>(cursor, LEFT_IN_RUN, u32(min(length, u64(u32.MAX_VALUE))));
  setAt<usize>(cursor, PACKED_BYTE, start);
  setAt<u32>(cursor, PACKED_BIT, 0);
  setAt<usize>(cursor, NEXT_RUN, start + usize(min(groups * bitWidth, room)));
}

function repeatValue<T>(value: u32, length: i32, target: usize): void {
  const values = sizeof<T>() === 1 ? i8x16.splat(i8(value)) : i32x4.splat(value);
  for (let done: usize = 0; done < usize(length) * sizeof<T>(); done += 16) v128.store(target + done, values);
}

function unpackBits<T>(cursor: usize, length: i32, target: usize): void {
  const start = getAt<usize>(cursor, PACKED_BYTE);
  const first = getAt<u32>(cursor, PACKED_BIT);
  const bitWidth = getAt<u32>(cursor, BIT_WIDTH);
  if (sizeof<T>() === 1 && bitWidth === 1) {
    // Eight bits at once become eight bytes.
    for (let index = 0; index < length; index += 8) {
      const bits = u64((load<u32>(start + usize(index >> 3)) >> first) & 0xff);
      const apart = ((bits * 0x0101010101010101) & 0x8040201008040201) + 0x7f7f7f7f7f7f7f7f;
      store<u64>(target + usize(index), (apart >> 7) & 0x0101010101010101);
    }
  } else {
    const mask = (u64(1) << bitWidth) - 1;
    for (let index = 0, bit = first; index < length; index++, bit += bitWidth) {
      setAt<T>(target, index, ((load<u64>(start + usize(bit >> 3)) >> (bit & 7)) & mask) as T);
    }
  }
  const last = first + u32(length) * bitWidth;
  setAt<usize>(cursor, PACKED_BYTE, start + usize(last >> 3));
  setAt<u32>(cursor, PACKED_BIT, last & 7);
}
