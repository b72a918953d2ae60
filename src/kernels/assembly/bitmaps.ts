// Arrow's bitmaps, a word at a time. The bits past a bitmap's length mean nothing.
import { BITS_AND, BITS_OR } from '../constants';
import { setAt } from './arrays';

export function countBits(bitmap: usize, length: i32): i32 {
  let count = 0;
  for (let first = 0; first < length; first += 64) count += i32(popcnt(wordAt(bitmap, first, length)));
  return count;
}

/** Lists the positions of the ones, and gives their number. */
export function listBits(bitmap: usize, length: i32, positions: usize): i32 {
  let count = 0;
  for (let first = 0; first < length; first += 64) {
    for (let word = wordAt(bitmap, first, length); word !== 0; word &= word - 1)
      setAt<i32>(positions, count++, first + i32(ctz(word)));
  }
  return count;
}

/** Leaves the result in `left`. Any operation but AND and OR inverts it. */
export function combineBits(operation: i32, left: usize, right: usize, byteLength: usize): void {
  for (let done: usize = 0; done < byteLength; done += 16) {
    const bits = v128.load(left + done);
    const others = v128.load(right + done);
    if (operation === BITS_AND) v128.store(left + done, v128.and(bits, others));
    else v128.store(left + done, operation === BITS_OR ? v128.or(bits, others) : v128.not(bits));
  }
}

function wordAt(bitmap: usize, first: i32, length: i32): u64 {
  const word = load<u64>(bitmap + usize(first >> 3));
  return length - first >= 64 ? word : word & ((u64(1) << u64(length - first)) - 1);
}
