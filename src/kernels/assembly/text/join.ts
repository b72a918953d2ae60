// Both write rows one after another into `text`, and give the end. `punctuation` is three spans: what opens a row,
// what separates its fields, and what closes it, each of at most eight bytes.
import { SPAN_BYTES } from '../../constants';
import { getAt, warm } from '../arrays';
import { copySpan, spanEnd, spanStart } from '../spans';

const OPENER = 0;
const SEPARATOR = 1;
const CLOSER = 2;
/** The processor reads ahead by itself in so many columns. */
const FOLLOWED_COLUMNS = 6;
const WARMED_ROWS = 128;

/** `columns` holds the address of each column's spans. */
export function joinFields(columns: usize, columnCount: i32, rowCount: i32, punctuation: usize, text: usize): usize {
  const separator = load<u64>(spanStart(punctuation, SEPARATOR));
  const separatorLength = columnCount > 0 ? spanEnd(punctuation, SEPARATOR) - spanStart(punctuation, SEPARATOR) : 0;
  const lastColumn = columns + (usize(columnCount) << 2);
  let target = text;
  for (let row = 0; row < rowCount; row++) {
    if (row % WARMED_ROWS === 0 && columnCount > FOLLOWED_COLUMNS)
      warmRows(columns, lastColumn, row, min(WARMED_ROWS, rowCount - row));
    target = punctuate(punctuation, OPENER, target);
    for (let column = columns; column < lastColumn; column += 4) {
      target = copySpan(load<usize>(column), row, target);
      store<u64>(target, separator);
      target += separatorLength;
    }
    // The closer takes the place of the last separator.
    target = punctuate(punctuation, CLOSER, target - separatorLength);
  }
  return target;
}

/** Every other span is enough, as neighbours share a line of the cache. */
function warmRows(columns: usize, lastColumn: usize, first: i32, count: i32): void {
  for (let column = columns; column < lastColumn; column += 4)
    warm(load<usize>(column) + usize(first) * SPAN_BYTES, 2 * SPAN_BYTES, count >> 1, 0);
}

/** The rows are Arrow lists: `offsets` says which of `spans` each one has. */
export function joinLists(spans: usize, offsets: usize, rowCount: i32, punctuation: usize, text: usize): usize {
  let target = text;
  for (let row = 0; row < rowCount; row++) {
    const first = getAt<i32>(offsets, row);
    target = punctuate(punctuation, OPENER, target);
    for (let index = first; index < getAt<i32>(offsets, row + 1); index++) {
      if (index > first) target = punctuate(punctuation, SEPARATOR, target);
      target = copySpan(spans, index, target);
    }
    target = punctuate(punctuation, CLOSER, target);
  }
  return target;
}

function punctuate(punctuation: usize, mark: i32, target: usize): usize {
  store<u64>(target, load<u64>(spanStart(punctuation, mark)));
  return target + spanEnd(punctuation, mark) - spanStart(punctuation, mark);
}
