// A span is the start and end address of one value's bytes, and a start of 0 is a null. Scanners and printers make
// spans; parsers and joiners read them. So each of those is written once, whatever the format.
import { clearBitIf, getAt, isValid, selectedRow, setAt } from './arrays';
import { copyBytes } from './bytes';

export function spanStart(spans: usize, index: i32): usize {
  return load<usize>(spans + (usize(index) << 3));
}

export function spanEnd(spans: usize, index: i32): usize {
  return load<usize>(spans + (usize(index) << 3), 4);
}

export function setSpan(spans: usize, index: i32, start: usize, end: usize): void {
  store<usize>(spans + (usize(index) << 3), start);
  store<usize>(spans + (usize(index) << 3), end, 4);
}

/** Copies a span's bytes, and gives the end of the copy. */
export function copySpan(spans: usize, index: i32, target: usize): usize {
  const start = spanStart(spans, index);
  return copyBytes(start, spanEnd(spans, index) - start, target);
}

/** The spans of the selected rows of an Arrow string column. A negative row is a null. */
export function spansOfOffsets(
  offsets: usize,
  values: usize,
  validity: usize,
  selection: usize,
  count: i32,
  spans: usize,
): void {
  for (let index = 0; index < count; index++) {
    const row = selectedRow(selection, index);
    if (row < 0 || !isValid(validity, row)) setSpan(spans, index, 0, 0);
    else setSpan(spans, index, values + getAt<usize>(offsets, row), values + getAt<usize>(offsets, row + 1));
  }
}

export function selectSpans(spans: usize, selection: usize, count: i32, selected: usize): void {
  for (let index = 0; index < count; index++)
    setAt<u64>(selected, index, getAt<u64>(spans, selectedRow(selection, index)));
}

/** The total length, as a double because repeated spans may add up to more than 32 bits. */
export function measureSpans(spans: usize, count: i32): f64 {
  let total: u64 = 0;
  for (let index = 0; index < count; index++) total += spanEnd(spans, index) - spanStart(spans, index);
  return f64(total);
}

/** Builds an Arrow string column. `validity` starts as all ones. */
export function gatherSpans(spans: usize, count: i32, offsets: usize, values: usize, validity: usize): void {
  let target = values;
  setAt<usize>(offsets, 0, 0);
  for (let index = 0; index < count; index++) {
    clearBitIf(validity, index, spanStart(spans, index) === 0);
    target = copySpan(spans, index, target);
    setAt<usize>(offsets, index + 1, target - values);
  }
}
