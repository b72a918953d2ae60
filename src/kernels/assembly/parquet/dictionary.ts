// `entries` holds the distinct values PLAIN-encoded, ready to be the dictionary page, and `positions` where each one
// starts and the last one ends. `slots` is an open hash table, kept small for the cache: each slot is 0, or an entry's
// index plus one under the top bits of its hash.
import { getAt, setAt, warm } from '../arrays';
import { copyBytes, sameBytes } from '../bytes';
import { hashBytes, hashWord } from '../hash';
import { spanEnd, spanStart } from '../spans';

const INDEX_MASK: u32 = (1 << 20) - 1;
const GROUP_SIZE = 256;
/** A dictionary of fewer entries stays in the cache by itself. */
const CACHED_ENTRIES = 2048;
const PLACES = memory.data(4 * GROUP_SIZE);

/**
 * Writes the index of each value, and gives the new number of entries. There must be room for all to be new.
 * With a `width` of 0 the values are the spans of strings.
 */
export function encodeWithDictionary(
  values: usize,
  count: i32,
  width: usize,
  slots: usize,
  slotMask: u32,
  entries: usize,
  positions: usize,
  entryCount: i32,
  indices: usize,
): i32 {
  if (width === 4) return encodeAll(values, count, 4, slots, slotMask, entries, positions, entryCount, indices);
  if (width === 8) return encodeAll(values, count, 8, slots, slotMask, entries, positions, entryCount, indices);
  return encodeAll(values, count, 0, slots, slotMask, entries, positions, entryCount, indices);
}

function encodeAll(
  values: usize,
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
  for (let first = 0; first < count; first += GROUP_SIZE) {
    const last = min(first + GROUP_SIZE, count);
    // Each row's hash waits where its index will go.
    for (let row = first; row < last; row++)
      setAt<u32>(indices, row, hashOf(startOf(values, row, width), lengthOf(values, row, width), width));
    if (known > CACHED_ENTRIES) warmSlots(indices + (usize(first) << 2), last - first, slots, slotMask);

    for (let row = first; row < last; row++) {
      const hash = getAt<u32>(indices, row);
      const start = startOf(values, row, width);
      const length = lengthOf(values, row, width);
      let index: i32;
      for (let probe = hash; ; probe++) {
        const slot = getAt<u32>(slots, probe & slotMask);
        index = i32(slot & INDEX_MASK) - 1;
        if (slot === 0) {
          index = known++;
          setAt<u32>(slots, probe & slotMask, (hash & ~INDEX_MASK) | u32(known));
          append(start, length, width, entries, positions, index);
          break;
        }
        if ((slot ^ hash) <= INDEX_MASK && holds(entryAt(entries, positions, index, width), start, length, width))
          break;
      }
      setAt<i32>(indices, row, index);
    }
  }
  return known;
}

function warmSlots(hashes: usize, count: i32, slots: usize, slotMask: u32): void {
  for (let index = 0; index < count; index += 4) {
    const probes = v128.and(v128.load(hashes + (usize(index) << 2)), i32x4.splat(slotMask));
    v128.store(PLACES + (usize(index) << 2), i32x4.add(i32x4.shl(probes, 2), i32x4.splat(i32(slots))));
  }
  warm(PLACES, 4, count, 0);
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
    const hash = hashOf(width === 0 ? entry + 4 : entry, load<usize>(entry), width);
    let probe = hash;
    while (getAt<u32>(slots, probe & slotMask) !== 0) probe++;
    setAt<u32>(slots, probe & slotMask, (hash & ~INDEX_MASK) | u32(index + 1));
  }
}

function sizeAt(value: usize, width: usize): usize {
  return width === 0 ? 4 + load<usize>(value) : width;
}

function startOf(values: usize, row: i32, width: usize): usize {
  return width === 0 ? spanStart(values, row) : values + usize(row) * width;
}

function lengthOf(values: usize, row: i32, width: usize): usize {
  return width === 0 ? spanEnd(values, row) - spanStart(values, row) : width;
}

function hashOf(start: usize, length: usize, width: usize): u32 {
  if (width === 0) return hashBytes(start, length);
  return hashWord(width === 4 ? u64(load<u32>(start)) : load<u64>(start));
}

/** Numbers need no `positions`. */
function entryAt(entries: usize, positions: usize, index: i32, width: usize): usize {
  return entries + (width === 0 ? getAt<usize>(positions, index) : usize(index) * width);
}

function holds(entry: usize, start: usize, length: usize, width: usize): bool {
  if (width === 4) return load<u32>(entry) === load<u32>(start);
  if (width === 8) return load<u64>(entry) === load<u64>(start);
  return load<usize>(entry) === length && sameBytes(entry + 4, start, length);
}

function append(start: usize, length: usize, width: usize, entries: usize, positions: usize, index: i32): void {
  const entry = entryAt(entries, positions, index, width);
  if (width > 0) store<u64>(entry, load<u64>(start));
  else {
    store<usize>(entry, length);
    setAt<usize>(positions, index + 1, copyBytes(start, length, entry + 4) - entries);
  }
}
