// Parquet's PLAIN encoding: the values that are not null, one after another, and bytes after their 32-bit length.
// The encoders give the end of what they wrote.
import { getAt, isValid } from '../arrays';
import { copyBytes } from '../bytes';

/** Drops the nulls from values of one width, in place. */
export function plainNumbers(values: usize, width: usize, validity: usize, count: i32): usize {
  if (validity === 0) return values + width * usize(count);
  let target = values;
  for (let row = 0; row < count; row++) {
    if (width === 4) store<u32>(target, getAt<u32>(values, row));
    else if (width === 8) store<u64>(target, getAt<u64>(values, row));
    else memory.copy(target, values + usize(row) * width, width);
    target += width * usize(isValid(validity, row));
  }
  return target;
}

export function plainBytes(offsets: usize, values: usize, validity: usize, count: i32, plain: usize): usize {
  let target = plain;
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) continue;
    const start = getAt<usize>(offsets, row);
    const length = getAt<usize>(offsets, row + 1) - start;
    store<usize>(target, length);
    target = copyBytes(values + start, length, target + 4);
  }
  return target;
}
