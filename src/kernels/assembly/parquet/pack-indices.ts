import { getAt } from '../arrays';
import { writeVarint } from '../bytes';

const SHORTEST_RUN = 24;
/** As many groups as a header of one byte can count. */
const MOST_GROUPS = 63;

/**
 * Parquet's hybrid of runs and bit-packed groups of eight. Gives the end of what it wrote.
 * Only indices below 256 become runs: parquetjs-lite misreads the others.
 */
export function packIndices(indices: usize, count: i32, bitWidth: i32, output: usize): usize {
  let target = output;
  let header: usize = 0;
  let groups = 0;
  memory.fill(indices + (usize(count) << 2), 0, 32);
  for (let position = 0; position < count; ) {
    const index = getAt<u32>(indices, position);
    const length = index < 256 && startsRun(indices, position) ? runLength(indices, position, count) : 0;
    if (length >= SHORTEST_RUN) {
      target = writeVarint(u32(length) << 1, target);
      store<u32>(target, index);
      target += usize((bitWidth + 7) >> 3);
      position += length;
      groups = 0;
      continue;
    }
    if (groups === 0) header = target++;
    store<u8>(header, (++groups << 1) | 1);
    target =
      bitWidth <= 16
        ? packNarrowGroup(indices, position, u64(bitWidth), target)
        : packGroup(indices, position, bitWidth, target);
    position += 8;
    if (groups === MOST_GROUPS) groups = 0;
  }
  return target;
}

/** One test that mixed values seldom pass, in place of several that they often do. */
function startsRun(indices: usize, start: i32): bool {
  const first = indices + (usize(start) << 2);
  const index = v128.load32_splat(first);
  let different = v128.or(v128.xor(v128.load(first), index), v128.xor(v128.load(first, 16), index));
  different = v128.or(different, v128.or(v128.xor(v128.load(first, 32), index), v128.xor(v128.load(first, 48), index)));
  return !v128.any_true(different);
}

function runLength(indices: usize, start: i32, count: i32): i32 {
  const index = i32x4.splat(getAt<i32>(indices, start));
  for (let position = start; position < count; position += 4) {
    const different = i32x4.bitmask(i32x4.ne(v128.load(indices + (usize(position) << 2)), index));
    if (different !== 0) return min(position + ctz(different), count) - start;
  }
  return count - start;
}

/** Four indices fit a word, and eight end on a byte. */
function packNarrowGroup(indices: usize, start: i32, bitWidth: u64, target: usize): usize {
  const low = packFour(indices + (usize(start) << 2), bitWidth);
  const high = packFour(indices + (usize(start) << 2) + 16, bitWidth);
  store<u64>(target, low | ((high << (2 * bitWidth)) << (2 * bitWidth)));
  store<u64>(target, high >> (64 - 4 * bitWidth), 8);
  return target + usize(bitWidth);
}

function packFour(indices: usize, bitWidth: u64): u64 {
  const first = u64(load<u32>(indices)) | (u64(load<u32>(indices, 4)) << bitWidth);
  return first | ((u64(load<u32>(indices, 8)) | (u64(load<u32>(indices, 12)) << bitWidth)) << (2 * bitWidth));
}

function packGroup(indices: usize, start: i32, bitWidth: i32, output: usize): usize {
  let target = output;
  let pending: u64 = 0;
  let pendingBits = 0;
  for (let position = start; position < start + 8; position++) {
    pending |= u64(getAt<u32>(indices, position)) << u64(pendingBits);
    pendingBits += bitWidth;
    store<u64>(target, pending);
    target += usize(pendingBits >> 3);
    pending >>= u64(pendingBits & ~7);
    pendingBits &= 7;
  }
  return target;
}
