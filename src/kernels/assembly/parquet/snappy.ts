// Snappy's raw format: the length, then literals and copies of earlier bytes.
import { getAt, setAt } from '../arrays';
import { copyBytes, firstDifference, writeByte, writeVarint } from '../bytes';

/** Within a block of this size, every distance fits the two bytes of a copy. */
const BLOCK_BYTES: usize = 65536;
/** The rest of a block is left as it is if so much of it has not shrunk by an eighth. */
const TRIAL_BYTES: usize = 12288;
const TABLE_BITS = 13;
/** For each hash of four bytes, where in the block they last stood. */
const TABLE = memory.data(2 << TABLE_BITS);
const SHORTEST_MATCH: usize = 4;
const MATCH_SHIFT: u64 = 64 - 8 * SHORTEST_MATCH;

/** Gives the end of the output, which needs room for the input, a sixth of it, and 32 bytes. */
export function compressSnappy(input: usize, length: usize, output: usize): usize {
  let target = writeVarint(u32(length), output);
  for (let start = input; start < input + length; start += BLOCK_BYTES) {
    target = compressBlock(start, min(start + BLOCK_BYTES, input + length), target);
  }
  return target;
}

function compressBlock(start: usize, end: usize, output: usize): usize {
  memory.fill(TABLE, 0, 2 << TABLE_BITS);
  let target = output;
  let literal = start;
  let checkAt = start + TRIAL_BYTES;
  // The longer nothing has matched, the larger the steps, so that data that does not compress passes quickly.
  let misses: usize = 0;
  for (let position = start + 1; position + SHORTEST_MATCH <= end; ) {
    const word = load<u64>(position);
    const candidate = start + usize(getAt<u16>(TABLE, slotOf(word)));
    setAt<u16>(TABLE, slotOf(word), u16(position - start));
    const difference = load<u64>(candidate) ^ word;
    if (difference << MATCH_SHIFT !== 0) {
      position += 1 + (misses >> 5);
      misses += 1 + (misses >> 5);
      continue;
    }
    const same = difference !== 0 ? usize(ctz(difference) >> 3) : firstDifference(candidate, position, end - position);
    const length = min(same, end - position);
    if (position > literal) target = writeLiteral(literal, position - literal, target);
    target = writeCopy(position - candidate, length, target);
    position += length;
    setAt<u16>(TABLE, slotOf(load<u64>(position - 1)), u16(position - 1 - start));
    literal = position;
    misses = 0;
    if (position < checkAt) continue;
    // Matches that are many but short take long to find, and save next to nothing.
    if (8 * (target - output) > 7 * (position - start)) break;
    checkAt = end;
  }
  return literal < end ? writeLiteral(literal, end - literal, target) : target;
}

function slotOf(word: u64): i32 {
  return i32(((word << MATCH_SHIFT) * 0x9e3779b97f4a7c15) >> (64 - TABLE_BITS));
}

function writeLiteral(source: usize, length: usize, target: usize): usize {
  if (length <= 60) return copyBytes(source, length, writeByte(target, u32(length - 1) << 2));
  store<u32>(target, (61 << 2) | (u32(length - 1) << 8));
  return copyBytes(source, length, target + 3);
}

function writeCopy(distance: usize, length: usize, output: usize): usize {
  let target = output;
  let rest = u32(length);
  // Pieces of 60 leave at least the four bytes that the short form needs.
  for (; rest > 64; rest -= 60, target += 3) store<u32>(target, longCopy(u32(distance), 60));
  const isShort = i32(rest < 12) & i32(distance < 2048);
  const shortCopy = 1 | ((rest - 4) << 2) | (u32(distance >> 8) << 5) | (u32(distance) << 8);
  store<u32>(target, select<u32>(shortCopy, longCopy(u32(distance), rest), isShort));
  return target + 3 - usize(isShort);
}

function longCopy(distance: u32, length: u32): u32 {
  return 2 | ((length - 1) << 2) | (distance << 8);
}
