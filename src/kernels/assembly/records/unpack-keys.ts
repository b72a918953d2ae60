// Reads the ascending keys that pack.ts wrote, a column at a time. Each row has a cursor, which moves on.
import { clearBit, getAt, setAt } from '../arrays';
import { byteAt, copyBytes, findAny, writeByte } from '../bytes';
import { setSpan } from '../spans';
import { keyOf } from './record';

export function pointAtKeys(list: usize, count: i32, cursors: usize): void {
  for (let row = 0; row < count; row++) setAt<usize>(cursors, row, keyOf(getAt<usize>(list, row)));
}

/** Ints, longs, or with a width of 0 just whether a tuple is there. `validity` starts as all ones. */
export function unpackKeyIntegers(cursors: usize, count: i32, width: usize, values: usize, validity: usize): void {
  for (let row = 0; row < count; row++) {
    const cursor = getAt<usize>(cursors, row);
    const isPresent = byteAt(cursor) !== 0;
    if (!isPresent) clearBit(validity, row);
    const word = select<u64>(bswap<u64>(load<u64>(cursor + 1)) ^ (u64(1) << 63), 0, isPresent);
    store<u64>(values + usize(row) * width, word >> u64(64 - 8 * width));
    setAt<usize>(cursors, row, cursor + 1 + select<usize>(width, 0, isPresent));
  }
}

/** Bytes that have no escapes stay where they are. The others are restored in `scratch`. */
export function unpackKeySpans(cursors: usize, count: i32, scratch: usize, spans: usize): void {
  let target = scratch;
  for (let row = 0; row < count; row++) {
    const start = getAt<usize>(cursors, row) + 1;
    const isPresent = byteAt(start - 1) !== 0;
    let end = isPresent ? findEscape(start) : start - 1;
    if (!isPresent) setSpan(spans, row, 0, 0);
    else if (byteAt(end) === 0) setSpan(spans, row, start, end);
    else {
      const copy = target;
      let source = start;
      for (; byteAt(end) !== 0; source = end + 2, end = findEscape(source)) {
        target = writeByte(copyBytes(source, end - source, target), u32(byteAt(end + 1)) - 1);
      }
      target = copyBytes(source, end - source, target);
      setSpan(spans, row, copy, target);
    }
    setAt<usize>(cursors, row, end + 1);
  }
}

/** Or the 0 that ends the bytes. */
function findEscape(start: usize): usize {
  return findAny(start, usize(i32.MAX_VALUE), 0, 1, 1);
}
