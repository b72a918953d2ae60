// Both joiners write rows one after another into `text`, give each its span, and give the end.
import { QUOTE_ALL, QUOTE_NON_FINITE } from '../../constants';
import { getAt, isValid } from '../arrays';
import { byteAt, copyBytes, QUOTE, writeByte } from '../bytes';
import { copySpan, setSpan, spanEnd, spanStart } from '../spans';
import { COMMA, isDigit, NULL_WORD } from './characters';

/**
 * `columns` has two words for each: the address of its spans, and its quoting. `labels` are the spans of what comes
 * before each column's value, and one more of what closes the row.
 */
export function joinJsonMembers(
  columns: usize,
  columnCount: i32,
  labels: usize,
  validity: usize,
  rowCount: i32,
  text: usize,
  spans: usize,
): usize {
  let target = text;
  for (let row = 0; row < rowCount; row++) {
    setSpan(spans, row, 0, 0);
    if (!isValid(validity, row)) continue;
    const start = target;
    for (let column = 0; column < columnCount; column++) {
      target = copySpan(labels, column, target);
      target = writeValue(getAt<usize>(columns, 2 * column), row, getAt<i32>(columns, 2 * column + 1), target);
    }
    target = copySpan(labels, columnCount, target);
    setSpan(spans, row, start, target);
  }
  return target;
}

/** The rows are Arrow lists: `offsets` says which of `elements` each one has. */
export function joinJsonElements(
  elements: usize,
  quoting: i32,
  offsets: usize,
  opener: u8,
  validity: usize,
  rowCount: i32,
  text: usize,
  spans: usize,
): usize {
  let target = text;
  for (let row = 0; row < rowCount; row++) {
    setSpan(spans, row, 0, 0);
    if (!isValid(validity, row)) continue;
    const start = target;
    const first = getAt<i32>(offsets, row);
    target = writeByte(target, opener);
    for (let index = first; index < getAt<i32>(offsets, row + 1); index++)
      target = writeValue(elements, index, quoting, index > first ? writeByte(target, COMMA) : target);
    target = writeByte(target, opener + 2);
    setSpan(spans, row, start, target);
  }
  return target;
}

function writeValue(spans: usize, index: i32, quoting: i32, target: usize): usize {
  const start = spanStart(spans, index);
  const end = spanEnd(spans, index);
  if (start === 0) {
    store<u32>(target, NULL_WORD);
    return target + 4;
  }
  const isQuoted = quoting === QUOTE_ALL || (quoting === QUOTE_NON_FINITE && !isDigit(byteAt(end - 1)));
  writeByte(target, QUOTE);
  const copied = copyBytes(start, end - start, target + usize(isQuoted));
  writeByte(copied, QUOTE);
  return copied + usize(isQuoted);
}
