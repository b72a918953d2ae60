// In a join's table, the records of one key are chained by their links, whose top bit says that they have matched.
import { CACHE_LINE_BYTES } from '../../constants';
import { getAt, setAt } from '../arrays';
import { copyBytes } from '../bytes';
import { linkOf, setLink, sizeOf, WARMED_RECORDS, warmRecords } from './record';

const MATCHED: u32 = 1 << 31;
/** In place of a row's next match, once it has had them all. */
const EXHAUSTED: usize = 1;

/** `firsts` has the table's record for the key of each. */
export function chainRecords(list: usize, firsts: usize, count: i32): void {
  for (let index = 0; index < count; index++) {
    const record = getAt<usize>(list, index);
    const first = getAt<usize>(firsts, index);
    setLink(record, record === first ? 0 : linkOf(first));
    if (record !== first) setLink(first, u32(record));
  }
}

/**
 * Lists up to `most` pairs of a row and a record, using up `matches`, and gives their number. The records are copies,
 * side by side for the cache. The first that does not fit before `roomEnd` is listed where it is, and is the last.
 */
export function pairMatches(
  matches: usize,
  firstRow: i32,
  rowCount: i32,
  keepsUnmatched: bool,
  marksMatched: bool,
  most: i32,
  rows: usize,
  records: usize,
  room: usize,
  roomEnd: usize,
): i32 {
  let count = 0;
  let target = room;
  for (let row = firstRow, warmedTo = firstRow; row < rowCount && count < most && target <= roomEnd; ) {
    if (row >= warmedTo) {
      warmedTo = min(row + WARMED_RECORDS, rowCount);
      warmRecords(matches + (usize(row) << 2), warmedTo - row, CACHE_LINE_BYTES);
    }
    const record = getAt<usize>(matches, row);
    let next: usize = 0;
    if (record !== EXHAUSTED && (record !== 0 || keepsUnmatched)) {
      setAt<i32>(rows, count, row);
      setAt<usize>(records, count++, record);
      if (record !== 0) {
        next = usize(linkOf(record) & ~MATCHED);
        if (marksMatched) setLink(record, u32(next) | MATCHED);
        const end = target + sizeOf(record);
        if (end <= roomEnd) {
          copyBytes(record, sizeOf(record), target);
          setAt<usize>(records, count - 1, target);
        }
        target = end;
      }
    }
    setAt<usize>(matches, row, next === 0 ? EXHAUSTED : next);
    if (next === 0) row++;
  }
  return count;
}

/** Drops the records that have matched from a list, and gives how many are left. */
export function keepUnmatched(list: usize, count: i32): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const record = getAt<usize>(list, index);
    if ((linkOf(record) & MATCHED) === 0) setAt<usize>(list, kept++, record);
  }
  return kept;
}
