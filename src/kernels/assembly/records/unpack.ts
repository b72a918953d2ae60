// Reads what pack.ts wrote, a column at a time. Each row has a cursor, which moves on; one of 0 gives nulls.
import { LONG_LENGTH } from '../../constants';
import { clearBit, clearBitIf, getAt, setAt } from '../arrays';
import { byteAt } from '../bytes';
import { setSpan, spanEnd, spanStart } from '../spans';
import { keyLengthOf, keyOf, sizeOf } from './record';

export function pointAtValues(list: usize, count: i32, cursors: usize): void {
  for (let row = 0; row < count; row++) {
    const record = getAt<usize>(list, row);
    setAt<usize>(cursors, row, record === 0 ? 0 : keyOf(record) + keyLengthOf(record));
  }
}

/** `validity` starts as all ones. */
export function unpackFixed(cursors: usize, count: i32, width: usize, values: usize, validity: usize): void {
  for (let row = 0; row < count; row++) {
    const cursor = getAt<usize>(cursors, row);
    clearBitIf(validity, row, bool(i32(cursor === 0) | i32(byteAt(cursor) === 0)));
    v128.store(values + usize(row) * width, v128.load(cursor + 1));
    if (cursor !== 0) setAt<usize>(cursors, row, cursor + 1 + width);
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
    const first = usize(cursor === 0 ? 0 : byteAt(cursor));
    if (first === 0) {
      setSpan(spans, row, 0, 0);
      if (cursor !== 0) setAt<usize>(cursors, row, cursor + 1);
      continue;
    }
    const start = cursor + (first === LONG_LENGTH ? 5 : 1);
    const end = start + (first === LONG_LENGTH ? load<usize>(cursor + 1) : first - 1);
    setSpan(spans, row, start, end);
    setAt<usize>(cursors, row, end);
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
