import { getAt, selectedRow, setAt } from '../arrays';
import { byteAt, copyBytes, findByte, QUOTE } from '../bytes';
import { setSpan, spanEnd, spanStart, withoutEmpty } from '../spans';
import { firstFieldOf, rowStart, widthOf } from './row-table';
import { skipQuoted } from './scan-quoted';

/** The spans of one field in the selected rows. A missing one is a null, and an empty one is at `empty`, or 0. */
export function locateField(
  rows: usize,
  fieldEnds: usize,
  position: i32,
  delimiterLength: usize,
  selection: usize,
  count: i32,
  empty: usize,
  spans: usize,
): void {
  for (let index = 0; index < count; index++) {
    const row = selectedRow(selection, index);
    if (position < widthOf(rows, row))
      setFieldSpan(rows, fieldEnds, row, position, delimiterLength, empty, spans, index);
    else setSpan(spans, index, 0, 0);
  }
}

/** The same, for a field after the first where all the rows have `width` fields, so that no row need be looked up. */
export function locateByStride(
  fieldEnds: usize,
  width: i32,
  position: i32,
  delimiterLength: usize,
  count: i32,
  spans: usize,
): void {
  const stride = usize(width) << 2;
  const afterDelimiter = i64x2.splat(delimiterLength);
  const last = fieldEnds + usize(count - 1) * stride + (usize(position - 1) << 2);
  let target = spans;
  for (let before = fieldEnds + (usize(position - 1) << 2); before <= last; before += 2 * stride, target += 16) {
    const two = i32x4.add(v128.load64_lane(min(before + stride, last), v128.load64_zero(before), 1), afterDelimiter);
    v128.store(target, withoutEmpty(two));
  }
}

/** The number of fields that each row has, or 0 if they differ. */
export function commonWidth(rows: usize, rowCount: i32): i32 {
  const width = rowCount > 0 ? widthOf(rows, 0) : 0;
  let differences = 0;
  for (let row = 1, expected = width; row <= rowCount; row++, expected += width)
    differences |= firstFieldOf(rows, row) ^ expected;
  return differences === 0 ? width : 0;
}

/** The spans of every field of the selected rows, and the Arrow list offsets that group them by row. */
export function locateAllFields(
  rows: usize,
  fieldEnds: usize,
  delimiterLength: usize,
  selection: usize,
  count: i32,
  offsets: usize,
  spans: usize,
): void {
  let spanCount = 0;
  setAt<i32>(offsets, 0, 0);
  for (let index = 0; index < count; index++) {
    const row = selectedRow(selection, index);
    for (let position = 0; position < widthOf(rows, row); position++) {
      setFieldSpan(rows, fieldEnds, row, position, delimiterLength, 0, spans, spanCount++);
    }
    setAt<i32>(offsets, index + 1, spanCount);
  }
}

function setFieldSpan(
  rows: usize,
  fieldEnds: usize,
  row: i32,
  position: i32,
  delimiterLength: usize,
  empty: usize,
  spans: usize,
  index: i32,
): void {
  const field = firstFieldOf(rows, row) + position;
  const start = position === 0 ? rowStart(rows, row) : getAt<usize>(fieldEnds, field - 1) + delimiterLength;
  const end = getAt<usize>(fieldEnds, field);
  setSpan(spans, index, select<usize>(empty, start, start === end), select<usize>(empty, end, start === end));
}

/** Lists the rows that do not have `width` fields and then only empty ones, and gives their number. */
export function findIrregularRows(
  rows: usize,
  fieldEnds: usize,
  rowCount: i32,
  width: i32,
  delimiterLength: i32,
  includesBlank: bool,
  irregular: usize,
): i32 {
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    const extra = widthOf(rows, row) - width;
    const last = firstFieldOf(rows, row) + width - 1;
    let isRegular = extra >= 0;
    if (isRegular) {
      const end = getAt<i32>(fieldEnds, last);
      const isBlank = end - i32(rowStart(rows, row)) === (width - 1) * delimiterLength;
      isRegular = getAt<i32>(fieldEnds, last + extra) - end === extra * delimiterLength && !(includesBlank && isBlank);
    }
    if (!isRegular) setAt<i32>(irregular, count++, row);
  }
  return count;
}

/** Strips the quotes of the spans that are properly quoted. Those with doubled quotes inside are rewritten in `scratch`. */
export function unquoteSpans(spans: usize, count: i32, scratch: usize): void {
  let target = scratch;
  for (let index = 0; index < count; index++) {
    const opening = spanStart(spans, index);
    if (opening === spanEnd(spans, index) || byteAt(opening) !== QUOTE) continue;
    const closing = spanEnd(spans, index) - 1;
    if (closing > opening && findByte(opening + 1, closing + 1, QUOTE) === closing) {
      setSpan(spans, index, opening + 1, closing);
      continue;
    }
    if (skipQuoted(opening, closing + 1) !== closing + 1) continue;
    const copy = target;
    for (let source = opening + 1; source < closing; ) {
      const afterQuote = min(findByte(source, closing, QUOTE) + 1, closing);
      target = copyBytes(source, afterQuote - source, target);
      source = afterQuote + 1;
    }
    setSpan(spans, index, copy, target);
  }
}
