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
    const length = index < 256 ? runLength(indices, position, count) : 0;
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
    target = packGroup(indices, position, bitWidth, target);
    position += 8;
    if (groups === MOST_GROUPS) groups = 0;
  }
  return target;
}

function runLength(indices: usize, start: i32, count: i32): i32 {
  const index = i32x4.splat(getAt<i32>(indices, start));
  for (let position = start; position < count; position += 4) {
    const different = i32x4.bitmask(i32x4.ne(v128.load(indices + (usize(position) << 2)), index));
    if (different !== 0) return min(position + ctz(different), count) - start;
  }
  return count - start;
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
