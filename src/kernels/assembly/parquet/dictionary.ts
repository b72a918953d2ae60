// `entries` holds the distinct values PLAIN-encoded, ready to be the dictionary page, and `positions` where each one
// starts and the last one ends. `slots` is an open hash table, kept small for the cache: each slot is 0, or an entry's
// index plus one under the top bits of its hash.
import { getAt, keepLoads, setAt } from '../arrays';
import { copyBytes, sameBytes } from '../bytes';
import { hashBytes, hashWord } from '../hash';

const INDEX_MASK: u32 = (1 << 20) - 1;
const GROUP_SIZE = 256;
/** A dictionary of fewer entries stays in the cache by itself. */
const CACHED_ENTRIES = 2048;

/**
 * Writes the index of each PLAIN value, and gives the new number of entries. There must be room for all to be new.
 * A `width` of 0 stands for bytes, which carry their length.
 */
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
  if (width === 4) return encodeAll(plain, count, 4, slots, slotMask, entries, positions, entryCount, indices);
  if (width === 8) return encodeAll(plain, count, 8, slots, slotMask, entries, positions, entryCount, indices);
  return encodeAll(plain, count, 0, slots, slotMask, entries, positions, entryCount, indices);
}

function encodeAll(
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
  for (let first = 0; first < count; first += GROUP_SIZE) {
    const last = min(first + GROUP_SIZE, count);
    // Each row's hash waits where its index will go.
    for (let row = first, next = value; row < last; row++, next += sizeAt(next, width))
      setAt<u32>(indices, row, hashAt(next, width));
    if (known > CACHED_ENTRIES) warmCache(indices, first, last, width, slots, slotMask, entries, positions);

    for (let row = first; row < last; row++, value += sizeAt(value, width)) {
      const hash = getAt<u32>(indices, row);
      let index: i32;
      for (let probe = hash; ; probe++) {
        const slot = getAt<u32>(slots, probe & slotMask);
        index = i32(slot & INDEX_MASK) - 1;
        if (slot === 0) {
          index = known++;
          setAt<u32>(slots, probe & slotMask, (hash & ~INDEX_MASK) | u32(known));
          append(value, width, entries, positions, index);
          break;
        }
        if ((slot ^ hash) <= INDEX_MASK && isEqual(entryAt(entries, positions, index, width), value, width)) break;
      }
      setAt<i32>(indices, row, index);
    }
  }
  return known;
}

function warmCache(
  hashes: usize,
  first: i32,
  last: i32,
  width: usize,
  slots: usize,
  slotMask: u32,
  entries: usize,
  positions: usize,
): void {
  let touched: u32 = 0;
  for (let row = first; row < last; row++) {
    const slot = getAt<u32>(slots, getAt<u32>(hashes, row) & slotMask);
    touched ^= load<u32>(entryAt(entries, positions, i32(slot & INDEX_MASK) - i32(slot !== 0), width));
  }
  keepLoads(touched);
}

/** Writes the PLAIN values that indices stand for. */
export function expandIndices(
  indices: usize,
  count: i32,
  width: usize,
  entries: usize,
  positions: usize,
  plain: usize,
): void {
  let target = plain;
  for (let row = 0; row < count; row++) {
    const entry = entryAt(entries, positions, getAt<i32>(indices, row), width);
    target = copyBytes(entry, sizeAt(entry, width), target);
  }
}

/** Fills a table of zeros with the entries. */
export function rehashDictionary(entries: usize, entryCount: i32, width: usize, slots: usize, slotMask: u32): void {
  for (let index = 0, entry = entries; index < entryCount; index++, entry += sizeAt(entry, width)) {
    const hash = hashAt(entry, width);
    let probe = hash;
    while (getAt<u32>(slots, probe & slotMask) !== 0) probe++;
    setAt<u32>(slots, probe & slotMask, (hash & ~INDEX_MASK) | u32(index + 1));
  }
}

function sizeAt(value: usize, width: usize): usize {
  return width === 0 ? 4 + load<usize>(value) : width;
}

function hashAt(value: usize, width: usize): u32 {
  if (width === 0) return hashBytes(value + 4, load<usize>(value));
  return hashWord(width === 4 ? u64(load<u32>(value)) : load<u64>(value));
}

/** Numbers need no `positions`. */
function entryAt(entries: usize, positions: usize, index: i32, width: usize): usize {
  return entries + (width === 0 ? getAt<usize>(positions, index) : usize(index) * width);
}

function isEqual(entry: usize, value: usize, width: usize): bool {
  if (width === 4) return load<u32>(entry) === load<u32>(value);
  if (width === 8) return load<u64>(entry) === load<u64>(value);
  return sameBytes(entry, value, sizeAt(value, width));
}

function append(value: usize, width: usize, entries: usize, positions: usize, index: i32): void {
  const entry = entryAt(entries, positions, index, width);
  if (width === 0) setAt<usize>(positions, index + 1, copyBytes(value, sizeAt(value, width), entry) - entries);
  else store<u64>(entry, load<u64>(value));
}
