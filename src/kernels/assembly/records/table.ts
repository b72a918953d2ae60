// An open hash table of records. A bucket is one line of the cache: the hashes of eight keys, of which none is 0, and
// then their records' addresses. It fills from the front, and overflows into the next. A slot is where a hash lies.
import { BUCKET_BYTES } from '../../constants';
import { getAt, setAt, warm } from '../arrays';
import { hashBytes } from '../hash';
import { copyRecord, haveSameKey, keyLengthOf, keyOf, sizeOf, warmRecords } from './record';

const GROUP_SIZE = 1024;
const TO_RECORD = 32;
const HASHES = memory.data(4 * GROUP_SIZE);

/**
 * Gives each record the table's record of the same key, in `found`. Without `added`, that is 0 if there is none.
 * With it, the record itself then goes into the table, and its slot into `added`; the result is their number.
 */
export function findRecords(list: usize, count: i32, buckets: usize, mask: u32, found: usize, added: usize): i32 {
  let addedCount = 0;
  for (let first = 0; first < count; first += GROUP_SIZE) {
    const size = min(GROUP_SIZE, count - first);
    const records = list + (usize(first) << 2);
    const guesses = found + (usize(first) << 2);
    hashAll(records, size, buckets, mask, guesses);
    warm(guesses, 4, size, 0);
    guessAll(guesses, size);
    warmRecords(guesses, size, sizeOf(getAt<usize>(records, 0)));
    for (let index = 0; index < size; index++) {
      const record = getAt<usize>(records, index);
      const guess = getAt<usize>(guesses, index);
      if (guess !== 0 && haveSameKey(record, guess)) continue;
      const hash = getAt<u32>(HASHES, index);
      const slot = findSlot(record, hash, buckets, mask);
      if (added !== 0 && recordIn(slot) === 0) {
        fill(slot, hash, record);
        setAt<usize>(added, addedCount++, slot);
      }
      setAt<usize>(guesses, index, recordIn(slot));
    }
  }
  return addedCount;
}

/** Leaves the hashes in `HASHES`, and the addresses of their buckets in `places`. */
function hashAll(records: usize, count: i32, buckets: usize, mask: u32, places: usize): void {
  for (let index = 0; index < count; index++) {
    const record = getAt<usize>(records, index);
    const hash = hashBytes(keyOf(record), keyLengthOf(record)) | (1 << 31);
    setAt<u32>(HASHES, index, hash);
    setAt<usize>(places, index, bucketAt(buckets, hash & mask));
  }
}

/** Replaces each bucket by the first of its records that has the hash, or by 0. */
function guessAll(places: usize, count: i32): void {
  for (let index = 0; index < count; index++) {
    const bucket = getAt<usize>(places, index);
    const matches = slotsWith(bucket, getAt<u32>(HASHES, index));
    setAt<usize>(places, index, select<usize>(recordIn(firstSlot(bucket, matches | 0x80)), 0, matches !== 0));
  }
}

/** The slot of the record's key, or the empty one where it belongs. */
function findSlot(record: usize, hash: u32, buckets: usize, mask: u32): usize {
  let bucket: usize;
  let probe = hash;
  do {
    bucket = bucketAt(buckets, probe++ & mask);
    for (let matches = slotsWith(bucket, hash); matches !== 0; matches &= matches - 1) {
      if (haveSameKey(record, recordIn(firstSlot(bucket, matches)))) return firstSlot(bucket, matches);
    }
  } while (slotsWith(bucket, 0) === 0);
  return firstSlot(bucket, slotsWith(bucket, 0));
}

export function measureSlots(slots: usize, count: i32): usize {
  let total: usize = 0;
  for (let index = 0; index < count; index++) total += sizeOf(recordIn(getAt<usize>(slots, index)));
  return total;
}

/** Copies the records of the listed slots to where they will stay. */
export function moveRecords(slots: usize, count: i32, start: usize): void {
  for (let index = 0, target = start; index < count; index++) {
    const slot = getAt<usize>(slots, index);
    const end = copyRecord(recordIn(slot), target);
    store<usize>(slot, target, TO_RECORD);
    target = end;
  }
}

/** Fills a table of zeros from another. */
export function rehashRecords(oldBuckets: usize, oldCount: u32, buckets: usize, mask: u32): void {
  for (let index: u32 = 0; index < oldCount; index++) {
    const bucket = bucketAt(oldBuckets, index);
    for (let old = bucket; old < bucket + TO_RECORD && recordIn(old) !== 0; old += 4) {
      let probe = load<u32>(old);
      while (slotsWith(bucketAt(buckets, probe & mask), 0) === 0) probe++;
      const target = bucketAt(buckets, probe & mask);
      fill(firstSlot(target, slotsWith(target, 0)), load<u32>(old), recordIn(old));
    }
  }
}

function bucketAt(buckets: usize, index: u32): usize {
  return buckets + usize(index) * BUCKET_BYTES;
}

/** A bit for each slot. */
function slotsWith(bucket: usize, hash: u32): i32 {
  const wanted = i32x4.splat(hash);
  const same = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(bucket), wanted), i32x4.eq(v128.load(bucket, 16), wanted));
  return i16x8.bitmask(same);
}

function firstSlot(bucket: usize, slots: i32): usize {
  return bucket + (usize(ctz(slots)) << 2);
}

function recordIn(slot: usize): usize {
  return load<usize>(slot, TO_RECORD);
}

function fill(slot: usize, hash: u32, record: usize): void {
  store<u32>(slot, hash);
  store<usize>(slot, record, TO_RECORD);
}
