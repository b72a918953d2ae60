// A record is a row as bytes: its size, its key's length and a link, each of 32 bits, then the key and the values.
// Keys order as their bytes do, and none is the start of another. A list is an array of records' addresses.
import { CACHE_LINE_BYTES, FARTHEST_READ, RECORD_HEADER_BYTES } from '../../constants';
import { getAt, setAt, warm } from '../arrays';
import { compareBytes, copyBytes, sameBytes } from '../bytes';
import { setSpan } from '../spans';

export const WARMED_RECORDS = 512;

export function sizeOf(record: usize): usize {
  return load<usize>(record);
}

export function keyLengthOf(record: usize): usize {
  return load<usize>(record, 4);
}

/** In a sort, the input that the record came from. In a join's table, the next record with the same key. */
export function linkOf(record: usize): u32 {
  return load<u32>(record, 8);
}

export function setLink(record: usize, link: u32): void {
  store<u32>(record, link, 8);
}

export function keyOf(record: usize): usize {
  return record + RECORD_HEADER_BYTES;
}

export function compareKeys(left: usize, right: usize): i32 {
  return compareBytes(keyOf(left), keyLengthOf(left), keyOf(right), keyLengthOf(right));
}

export function haveSameKey(left: usize, right: usize): bool {
  return sameBytes(keyOf(left), keyOf(right), keyLengthOf(left));
}

/** Unlike `copyBytes`, this leaves alone what follows the copy. */
export function copyRecord(record: usize, target: usize): usize {
  const size = sizeOf(record);
  if (size < 16) memory.copy(target, record, size);
  else {
    for (let done: usize = 0; done + 16 < size; done += 16) v128.store(target + done, v128.load(record + done));
    v128.store(target + size - 16, v128.load(record + size - 16));
  }
  return target + size;
}

/** Lists records that lie end to end. */
export function listRecords(start: usize, count: i32, list: usize): void {
  for (let index = 0, record = start; index < count; index++, record += sizeOf(record))
    setAt<usize>(list, index, record);
}

/** Copies as many of the records as fit in `room` bytes, lists the copies and their end, and gives their number. */
export function gatherRecords(list: usize, count: i32, start: usize, room: usize, copies: usize): i32 {
  let target = start;
  let index = 0;
  for (; index < count; index++) {
    const record = getAt<usize>(list, index);
    if (index % WARMED_RECORDS === 0)
      warmRecords(list + (usize(index) << 2), min(WARMED_RECORDS, count - index), sizeOf(record));
    if (target + sizeOf(record) > start + room) break;
    setAt<usize>(copies, index, target);
    target = copyBytes(record, sizeOf(record), target);
  }
  setAt<usize>(copies, index, target);
  return index;
}

/** Draws the listed records into the cache, if they are of about this size. */
export function warmRecords(list: usize, count: i32, size: usize): void {
  const last = min(size, FARTHEST_READ) - 1;
  for (let offset: usize = 0; offset < last + CACHE_LINE_BYTES; offset += CACHE_LINE_BYTES)
    warm(list, 4, count, min(offset, last));
}

export function spansOfKeys(list: usize, count: i32, spans: usize): void {
  for (let index = 0; index < count; index++) {
    const record = getAt<usize>(list, index);
    setSpan(spans, index, keyOf(record), keyOf(record) + keyLengthOf(record));
  }
}

/** Makes each record's link its place in the list. */
export function numberRecords(list: usize, count: i32): void {
  for (let index = 0; index < count; index++) setLink(getAt<usize>(list, index), index);
}

export function replaceByLinks(list: usize, count: i32): void {
  for (let index = 0; index < count; index++) setAt<u32>(list, index, linkOf(getAt<usize>(list, index)));
}
