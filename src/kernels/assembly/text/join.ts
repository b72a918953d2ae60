// Both write rows one after another into `text`, and give the end. `punctuation` is three spans: what opens a row,
// what separates its fields, and what closes it, each of at most eight bytes.
import { getAt } from '../arrays';
import { copySpan, spanEnd, spanStart } from '../spans';

const OPENER = 0;
const SEPARATOR = 1;
const CLOSER = 2;

/** `columns` holds the address of each column's spans. */
export function joinFields(columns: usize, columnCount: i32, rowCount: i32, punctuation: usize, text: usize): usize {
  const separator = load<u64>(spanStart(punctuation, SEPARATOR));
  const separatorLength = columnCount > 0 ? spanEnd(punctuation, SEPARATOR) - spanStart(punctuation, SEPARATOR) : 0;
  const lastColumn = columns + (usize(columnCount) << 2);
  let target = text;
  for (let row = 0; row < rowCount; row++) {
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
