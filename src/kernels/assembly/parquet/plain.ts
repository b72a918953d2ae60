// Parquet's PLAIN encoding: the values that are not null, one after another, and bytes after their 32-bit length.
// The encoders give the end of what they wrote.
import { getAt, getBit } from '../arrays';
import { copySpan, spanEnd, spanStart } from '../spans';

/** Drops the nulls from values of one width, or from spans, in place. */
export function dropNulls(values: usize, width: usize, validity: usize, count: i32): void {
  if (width === 4) dropFrom<u32>(values, validity, count);
  else if (width === 8) dropFrom<u64>(values, validity, count);
  else {
    for (let row = 0, target = values; row < count; target += width * usize(getBit(validity, row++)))
      memory.copy(target, values + usize(row) * width, width);
  }
}

function dropFrom<T>(values: usize, validity: usize, count: i32): void {
  let target = values;
  for (let first = 0; first < count; first += 32) {
    let bits = getAt<u32>(validity, first >> 5);
    const end = values + usize(min(first + 32, count)) * sizeof<T>();
    for (let source = values + usize(first) * sizeof<T>(); source < end; source += sizeof<T>(), bits >>= 1) {
      store<T>(target, load<T>(source));
      target += usize(bits & 1) * sizeof<T>();
    }
  }
}

export function plainBytes(spans: usize, count: i32, plain: usize): usize {
  let target = plain;
  for (let row = 0; row < count; row++) {
    store<usize>(target, spanEnd(spans, row) - spanStart(spans, row));
    target = copySpan(spans, row, target + 4);
  }
  return target;
}
