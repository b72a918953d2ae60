// Picks rows out of a column. A negative row gives zeros.
import { getAt, getBit, setAt } from './arrays';

export function takeValues(values: usize, width: usize, rows: usize, count: i32, taken: usize): void {
  if (width === 8) takeAll<u64>(values, rows, count, taken);
  else if (width === 4) takeAll<u32>(values, rows, count, taken);
  else if (width === 2) takeAll<u16>(values, rows, count, taken);
  else takeAll<u8>(values, rows, count, taken);
}

function takeAll<T>(values: usize, rows: usize, count: i32, taken: usize): void {
  for (let index = 0; index < count; index++) {
    const row = getAt<i32>(rows, index);
    setAt<T>(taken, index, select<T>(0 as T, getAt<T>(values, max(row, 0)), row < 0));
  }
}

/** A bitmap at address 0 is all ones. */
export function takeBits(bitmap: usize, rows: usize, count: i32, taken: usize): void {
  for (let first = 0; first < count; first += 32) {
    let bits = 0;
    for (let index = first, last = min(first + 32, count); index < last; index++) {
      const row = getAt<i32>(rows, index);
      bits |= (i32(row >= 0) & (i32(bitmap === 0) | i32(getBit(bitmap, bitmap === 0 ? 0 : max(row, 0))))) << index;
    }
    setAt<i32>(taken, first >> 5, bits);
  }
}
