// Reads what pack.ts wrote, a column at a time. Each row has a cursor, which moves on; one of 0 gives nulls.
import { LONG_LENGTH } from '../../constants';
import { clearBit, getAt, setAt } from '../arrays';
import { byteAt } from '../bytes';
import { spanEnd, spanStart } from '../spans';
import { keyLengthOf, keyOf, sizeOf } from './record';

export function pointAtValues(list: usize, count: i32, cursors: usize): void {
  for (let row = 0; row < count; row++) {
    const record = getAt<usize>(list, row);
    setAt<usize>(cursors, row, record === 0 ? 0 : keyOf(record) + keyLengthOf(record));
  }
}

export function unpackFixed(cursors: usize, count: i32, width: usize, values: usize, validity: usize): void {
  for (let first = 0; first < count; first += 32) {
    let present = 0;
    for (let row = first, last = min(first + 32, count); row < last; row++) {
      const cursor = getAt<usize>(cursors, row);
      present |= (i32(byteAt(cursor)) & i32(cursor !== 0)) << row;
      v128.store(values + usize(row) * width, v128.load(cursor + 1));
      setAt<usize>(cursors, row, select<usize>(cursor + 1 + width, 0, cursor !== 0));
    }
    setAt<i32>(validity, first >> 5, present);
  }
}

/** Both bitmaps start as all ones. */
export function unpackBooleans(cursors: usize, count: i32, values: usize, validity: usize): void {
  for (let row = 0; row < count; row++) {
    const cursor = getAt<usize>(cursors, row);
    const byte = cursor === 0 ? 0 : byteAt(cursor);
    if (byte === 0) clearBit(validity, row);
    if (byte !== 2) clearBit(values, row);
    if (cursor !== 0) setAt<usize>(cursors, row, cursor + 1);
  }
}

export function unpackSpans(cursors: usize, count: i32, spans: usize): void {
  for (let row = 0; row < count; row++) {
    const cursor = getAt<usize>(cursors, row);
    const first = select<usize>(byteAt(cursor), 0, cursor !== 0);
    let start = cursor + 1;
    let end = start + first - usize(first !== 0);
    if (first === LONG_LENGTH) {
      start += 4;
      end = start + load<usize>(cursor + 1);
    }
    setAt<u64>(spans, row, select<u64>(u64(start) | (u64(end) << 32), 0, first !== 0));
    setAt<usize>(cursors, row, select<usize>(end, 0, cursor !== 0));
  }
}

/** The bytes of a list are its elements' records. This gives Arrow's offsets for them, and lists them. */
export function listElements(spans: usize, count: i32, offsets: usize, validity: usize, list: usize): void {
  let found = 0;
  setAt<i32>(offsets, 0, 0);
  for (let row = 0; row < count; row++) {
    if (spanStart(spans, row) === 0) clearBit(validity, row);
    for (let record = spanStart(spans, row); record < spanEnd(spans, row); record += sizeOf(record)) {
      setAt<usize>(list, found++, record);
    }
    setAt<i32>(offsets, row + 1, found);
  }
}
