// A stable radix sort, most significant byte first. An entry is eight bytes of a key, as a number, and its record's
// address, so most passes never touch the records. The ranges still to be sorted wait on a stack, which lets the
// caller pause: each is a start, an end, and how far into the keys the entries' numbers are taken from. The lowest
// range is on top, so all that lies before it is in its place.
import {
  FARTHEST_READ,
  RECORD_HEADER_BYTES,
  SORT_ENTRY_BYTES,
  SORT_RANGE_BYTES,
  SORT_SMALL_RANGE,
} from '../../constants';
import { getAt, setAt, warm, warmRange } from '../arrays';
import { firstDifference } from '../bytes';
import { compareKeys, keyLengthOf, keyOf, sizeOf } from './record';

/** The keys of so many records stay in the cache until they are sorted. */
const CACHED_ENTRIES: usize = 2048;
const WARMED_BYTES: usize = 16384;
const BUCKET_ENDS = memory.data(4 * 256);

/** For records that lie end to end. */
export function makeEntries(start: usize, end: usize, entries: usize): void {
  let entry = entries;
  for (let record = start; record < end; ) {
    // Each record tells where the next is, so the misses would not overlap.
    const warmed = min(record + WARMED_BYTES, end);
    warmRange(record, warmed);
    for (; record < warmed; record += sizeOf(record), entry += SORT_ENTRY_BYTES)
      setEntry(entry, wordOfKey(record, 0), record);
  }
}

/** `list` may be where the entries are, or before them. */
export function listEntries(entries: usize, count: i32, list: usize): void {
  for (let index = 0; index < count; index++)
    setAt<usize>(list, index, recordAt(entries + usize(index) * SORT_ENTRY_BYTES));
}

/** Sorts until about `effort` entries have been moved, and gives the stack's new top. `spare` holds any range. */
export function sortRanges(bottom: usize, initialTop: usize, spare: usize, effort: i32): usize {
  let top = initialTop;
  let warmedTo: usize = 0;
  for (let left = effort; left > 0 && top > bottom; ) {
    top -= SORT_RANGE_BYTES;
    const start = load<usize>(top);
    const end = load<usize>(top, 4);
    const depth = load<usize>(top, 8);
    left -= i32((end - start) / SORT_ENTRY_BYTES) + 1;
    if (end > warmedTo && end - start <= CACHED_ENTRIES * SORT_ENTRY_BYTES) {
      warmKeys(start, end, depth);
      warmedTo = end;
    }
    const differing = differingBits(start, end);
    if (differing !== 0) {
      distribute(start, end, u64(max(0, 56 - i32(clz(differing)))), spare);
      top = sortBuckets(start, depth, top);
    } else if (start < end && keyLengthOf(recordAt(start)) > depth + 8) {
      top = push(top, start, end, loadWords(start, end, depth + 8));
    }
  }
  return top;
}

/**
 * Gives the entries the words of their keys at a depth, and gives that depth. Each pass over the records misses the
 * cache, so where all the keys go on alike, it gives the depth of the last word that they share.
 */
function loadWords(start: usize, end: usize, depth: usize): usize {
  const first = recordAt(start);
  let shared = keyLengthOf(first) - depth;
  for (let part = start; part < end; part += CACHED_ENTRIES * SORT_ENTRY_BYTES) {
    const partEnd = min(part + CACHED_ENTRIES * SORT_ENTRY_BYTES, end);
    warmKeys(part, partEnd, depth);
    for (let entry = part; entry < partEnd; entry += SORT_ENTRY_BYTES) {
      const record = recordAt(entry);
      store<u64>(entry, wordOfKey(record, depth));
      if (shared > 8) shared = min(shared, firstDifference(keyOf(first) + depth, keyOf(record) + depth, shared));
    }
  }
  return shared > 8 ? depth + shared - 8 : depth;
}

function warmKeys(start: usize, end: usize, depth: usize): void {
  const count = i32((end - start) / SORT_ENTRY_BYTES);
  warm(start + 8, SORT_ENTRY_BYTES, count, 0);
  warm(start + 8, SORT_ENTRY_BYTES, count, min(RECORD_HEADER_BYTES + depth + 32, FARTHEST_READ));
}

function differingBits(start: usize, end: usize): u64 {
  const first = load<u64>(start);
  let bits: u64 = 0;
  for (let entry = start; entry < end; entry += SORT_ENTRY_BYTES) bits |= load<u64>(entry) ^ first;
  return bits;
}

function distribute(start: usize, end: usize, shift: u64, spare: usize): void {
  memory.fill(BUCKET_ENDS, 0, 4 * 256);
  for (let entry = start; entry < end; entry += SORT_ENTRY_BYTES) {
    const bucket = bucketOf(entry, shift);
    store<usize>(bucket, load<usize>(bucket) + SORT_ENTRY_BYTES);
  }
  for (let bucket = 0, offset: usize = 0; bucket < 256; bucket++) {
    const size = getAt<usize>(BUCKET_ENDS, bucket);
    setAt<usize>(BUCKET_ENDS, bucket, offset);
    offset += size;
  }
  for (let entry = start; entry < end; entry += SORT_ENTRY_BYTES) {
    const bucket = bucketOf(entry, shift);
    const offset = load<usize>(bucket);
    setEntry(spare + offset, load<u64>(entry), recordAt(entry));
    store<usize>(bucket, offset + SORT_ENTRY_BYTES);
  }
  memory.copy(start, spare, end - start);
}

function sortBuckets(start: usize, depth: usize, initialTop: usize): usize {
  let top = initialTop;
  for (let bucket = 255, to = start + getAt<usize>(BUCKET_ENDS, 255); bucket >= 0; bucket--) {
    const from = start + (bucket > 0 ? getAt<usize>(BUCKET_ENDS, bucket - 1) : 0);
    if (to - from > usize(SORT_SMALL_RANGE * SORT_ENTRY_BYTES)) top = push(top, from, to, depth);
    else insertionSort(from, to);
    to = from;
  }
  return top;
}

function insertionSort(start: usize, end: usize): void {
  for (let entry = start + SORT_ENTRY_BYTES; entry < end; entry += SORT_ENTRY_BYTES) {
    const word = load<u64>(entry);
    const record = recordAt(entry);
    let hole = entry;
    for (; hole > start; hole -= SORT_ENTRY_BYTES) {
      const before = hole - SORT_ENTRY_BYTES;
      const other = load<u64>(before);
      if (other < word || (other === word && compareKeys(recordAt(before), record) <= 0)) break;
      setEntry(hole, other, recordAt(before));
    }
    setEntry(hole, word, record);
  }
}

/** Eight bytes of a key, with zeros past its end. */
function wordOfKey(record: usize, depth: usize): u64 {
  const left = keyLengthOf(record) - depth;
  const word = bswap<u64>(load<u64>(keyOf(record) + depth));
  return left >= 8 ? word : word & ~(u64.MAX_VALUE >> (8 * u64(left)));
}

function bucketOf(entry: usize, shift: u64): usize {
  return BUCKET_ENDS + 4 * usize((load<u64>(entry) >> shift) & 0xff);
}

function recordAt(entry: usize): usize {
  return load<usize>(entry, 8);
}

function setEntry(entry: usize, word: u64, record: usize): void {
  store<u64>(entry, word);
  store<usize>(entry, record, 8);
}

function push(top: usize, start: usize, end: usize, depth: usize): usize {
  store<usize>(top, start);
  store<usize>(top, end, 4);
  store<usize>(top, depth, 8);
  return top + SORT_RANGE_BYTES;
}
