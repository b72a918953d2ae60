// UUIDs of 16 bytes, to and from `00112233-4455-6677-8899-aabbccddeeff`.
import { getAt, isValid, setAt } from '../arrays';
import { byteAt, MINUS, writeByte, ZERO } from '../bytes';

const BYTES = 16;
const CHARACTERS = 36;
/** A bit for each byte that has a dash before it. */
const DASHES = (1 << 4) | (1 << 6) | (1 << 8) | (1 << 10);
/** What `a` is above ten. */
const LETTERS: u32 = 0x57;

export function printUuids(values: usize, validity: usize, count: i32, offsets: usize, text: usize): void {
  let end = text;
  for (let row = 0; row < count; row++) {
    setAt<usize>(offsets, row, end - text);
    if (!isValid(validity, row)) continue;
    for (let index = 0; index < BYTES; index++) {
      const byte = u32(getAt<u8>(values, row * BYTES + index));
      if ((DASHES >> index) & 1) end = writeByte(end, MINUS);
      end = writeByte(writeByte(end, hexDigit(byte >> 4)), hexDigit(byte & 15));
    }
  }
  setAt<usize>(offsets, count, end - text);
}

/** For UUIDs as they are printed above. Gives the first row of another length, or -1. */
export function parseUuids(values: usize, validity: usize, count: i32, offsets: usize, text: usize): i32 {
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) continue;
    if (getAt<i32>(offsets, row + 1) - getAt<i32>(offsets, row) !== CHARACTERS) return row;
    let address = text + getAt<usize>(offsets, row);
    for (let index = 0; index < BYTES; index++, address += 2) {
      address += (DASHES >> index) & 1;
      setAt<u8>(values, row * BYTES + index, u8((nibbleAt(address) << 4) | nibbleAt(address + 1)));
    }
  }
  return -1;
}

function hexDigit(nibble: u32): u32 {
  return nibble + select<u32>(ZERO, LETTERS, nibble < 10);
}

function nibbleAt(address: usize): u32 {
  const byte = u32(byteAt(address));
  return byte - select<u32>(ZERO, LETTERS, byte < LETTERS);
}
