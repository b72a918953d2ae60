import { getAt, setAt } from '../arrays';
import { byteAt } from '../bytes';

/** Whether no string of a column starts within a character. The last of `offsets` must be `length`. */
export function startOnCharacters(offsets: usize, bytes: usize, length: usize): bool {
  let isWithin = 0;
  for (let offset = offsets; load<usize>(offset) < length; offset += 4)
    isWithin |= i32((byteAt(bytes + load<usize>(offset)) & 0xc0) === 0x80);
  return isWithin === 0;
}

/** Turns offsets in bytes into ones in UTF-16, which has a unit for each first byte, and two if that is of four. */
export function countUnits(offsets: usize, count: i32, bytes: usize): void {
  let units = 0;
  let address = bytes + load<usize>(offsets);
  store<i32>(offsets, 0);
  for (let row = 1; row <= count; row++) {
    const end = bytes + getAt<usize>(offsets, row);
    for (; address < end; address = min(address + 16, end)) {
      const within = (1 << i32(min<usize>(end - address, 16))) - 1;
      const firsts = i8x16.bitmask(i8x16.ge_s(v128.load(address), i8x16.splat(-0x40)));
      const ofFour = i8x16.bitmask(i8x16.ge_u(v128.load(address), i8x16.splat(-0x10)));
      units += popcnt(firsts & within) + popcnt(ofFour & within);
    }
    setAt<i32>(offsets, row, units);
  }
}
