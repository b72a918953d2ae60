// A span is the start and end address of one value's bytes, and a start of 0 is a null. Scanners and printers make
// spans; parsers and joiners read them. So each of those is written once, whatever the format.
import { SPAN_BYTES } from '../constants';
import { getAt, isValid, selectedRow, setAt, warm } from './arrays';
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

export function startsOfFour(spans: usize): v128 {
  return i32x4.shuffle(v128.load(spans), v128.load(spans, 16), 0, 2, 4, 6);
}

export function endsOfFour(spans: usize): v128 {
  return i32x4.shuffle(v128.load(spans), v128.load(spans, 16), 1, 3, 5, 7);
}

/** Two spans, of which an empty one becomes a null. */
export function withoutEmpty(two: v128): v128 {
  return v128.andnot(two, i32x4.eq(two, i32x4.shuffle(two, two, 1, 0, 3, 2)));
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
  const base = u64(values) | (u64(values) << 32);
  let index = 0;
  for (; (selection | validity) === 0 && index + 4 <= count; index += 4) {
    const starts = i32x4.add(v128.load(offsets + (usize(index) << 2)), i32x4.splat(i32(values)));
    const ends = i32x4.add(v128.load(offsets + (usize(index) << 2), 4), i32x4.splat(i32(values)));
    v128.store(spans + (usize(index) << 3), i32x4.shuffle(starts, ends, 0, 4, 1, 5));
    v128.store(spans + (usize(index) << 3), i32x4.shuffle(starts, ends, 2, 6, 3, 7), 16);
  }
  for (; index < count; index++) {
    const row = selectedRow(selection, index);
    const isPresent = row >= 0 && isValid(validity, row);
    setAt<u64>(spans, index, select<u64>(load<u64>(offsets + (usize(row) << 2)) + base, 0, isPresent));
  }
}

/** The same for all the rows of a column whose values have one width. */
export function spansOfValues(values: usize, width: usize, validity: usize, count: i32, spans: usize): void {
  for (let row = 0, start = values; row < count; row++, start += width)
    setAt<u64>(spans, row, select<u64>(u64(start) | (u64(start + width) << 32), 0, isValid(validity, row)));
}

/** Draws the first two vectors of each into the cache. */
export function warmSpans(spans: usize, count: i32): void {
  warm(spans, SPAN_BYTES, count, 0);
  warm(spans, SPAN_BYTES, count, 31);
}

export function selectSpans(spans: usize, selection: usize, count: i32, selected: usize): void {
  for (let index = 0; index < count; index++)
    setAt<u64>(selected, index, getAt<u64>(spans, selectedRow(selection, index)));
}

/** The total length, as a double because repeated spans may add up to more than 32 bits. */
export function measureSpans(spans: usize, count: i32): f64 {
  let totals = i64x2.splat(0);
  let index = 0;
  for (; index + 4 <= count; index += 4) {
    const four = spans + (usize(index) << 3);
    const lengths = i32x4.sub(endsOfFour(four), startsOfFour(four));
    totals = i64x2.add(totals, i64x2.add(i64x2.extend_low_i32x4_u(lengths), i64x2.extend_high_i32x4_u(lengths)));
  }
  let total = i64x2.extract_lane(totals, 0) + i64x2.extract_lane(totals, 1);
  for (; index < count; index++) total += spanEnd(spans, index) - spanStart(spans, index);
  return f64(total);
}

/** Sets a bit for each span that is not null. */
export function validityOfSpans(spans: usize, count: i32, validity: usize): void {
  for (let index = 0; index < count; index += 8) {
    const eight = spans + (usize(index) << 3);
    const starts = i16x8.narrow_i32x4_s(startsOfFour(eight), startsOfFour(eight + 32));
    setAt<u8>(validity, index >> 3, u8(~i16x8.bitmask(i16x8.eq(starts, i16x8.splat(0)))));
  }
}

/** Builds the offsets and values of an Arrow string column. */
export function gatherSpans(spans: usize, count: i32, offsets: usize, values: usize): void {
  let target = values;
  store<usize>(offsets, 0);
  for (let span = spans, offset = offsets, end = spans + (usize(count) << 3); span < end; span += 8, offset += 4) {
    target = copySpan(span, 0, target);
    store<usize>(offset, target - values, 4);
  }
}
