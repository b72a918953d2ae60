// `entries` holds the distinct values PLAIN-encoded, ready to be the dictionary page, and `positions` where each one
// starts and the last one ends. `slots` is an open hash table of pairs: a hash, and an entry's index plus one.
import { getAt, setAt } from '../arrays';
import { copyBytes, firstDifference } from '../bytes';
import { plainSize } from './plain';

/** Writes the index of each PLAIN value, and gives the new number of entries. There must be room for all to be new. */
export function encodeWithDictionary(
  plain: usize,
  count: i32,
  width: usize,
  slots: usize,
  slotMask: u32,
  entries: usize,
  positions: usize,
  entryCount: i32,
  indices: usize,
): i32 {
  let known = entryCount;
  let value = plain;
  for (let row = 0; row < count; row++) {
    const size = plainSize(value, width);
    const hash = hashOf(value, size);
    let index: i32;
    for (let probe = hash; ; probe++) {
      const slot = slots + (usize(probe & slotMask) << 3);
      index = load<i32>(slot, 4) - 1;
      if (index < 0) {
        index = known++;
        store<u64>(slot, u64(hash) | (u64(known) << 32));
        setAt<usize>(positions, known, copyBytes(value, size, entries + getAt<usize>(positions, index)) - entries);
        break;
      }
      if (load<u32>(slot) === hash && firstDifference(entries + getAt<usize>(positions, index), value, size) >= size)
        break;
    }
    setAt<i32>(indices, row, index);
    value += size;
  }
  return known;
}

/** Writes the PLAIN values that indices stand for. */
export function expandIndices(indices: usize, count: i32, entries: usize, positions: usize, plain: usize): void {
  let target = plain;
  for (let row = 0; row < count; row++) {
    const index = getAt<i32>(indices, row);
    const start = getAt<usize>(positions, index);
    target = copyBytes(entries + start, getAt<usize>(positions, index + 1) - start, target);
  }
}

/** Moves the slots into a larger table, which must be all zeros. */
export function rehashDictionary(oldSlots: usize, oldCount: i32, slots: usize, slotMask: u32): void {
  for (let index = 0; index < oldCount; index++) {
    const slot = getAt<u64>(oldSlots, index);
    if (slot === 0) continue;
    let probe = u32(slot) & slotMask;
    while (getAt<u64>(slots, probe) !== 0) probe = (probe + 1) & slotMask;
    setAt<u64>(slots, probe, slot);
  }
}

/** Two independent lanes of eight bytes, so that their multiplications overlap. */
function hashOf(start: usize, size: usize): u32 {
  let first: u64 = 0;
  let second: u64 = 0x243f6a8885a308d3;
  let address = start;
  for (; address + 16 < start + size; address += 16) {
    first = mix(first ^ load<u64>(address));
    second = mix(second ^ load<u64>(address, 8));
  }
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const tail = v128.and(v128.load(address), i8x16.lt_s(lanes, i8x16.splat(i8(start + size - address))));
  first = mix(first ^ u64(i64x2.extract_lane(tail, 0)));
  second = mix(second ^ u64(i64x2.extract_lane(tail, 1)));
  return u32(mix(first + rotl<u64>(second, 17)));
}

function mix(word: u64): u64 {
  return rotl<u64>(word * 0x9e3779b97f4a7c15, 32);
}
