import { getAt, setAt } from '../arrays';
import { byteAt } from '../bytes';

const JULIAN_DAY_OF_1970: i64 = 2440588;
const NANOSECONDS_PER_DAY: i64 = 86400000000000;

/** Sign-extends integers of `width` bytes, or of those between `offsets`, to `size`. False if one does not fit. */
export function widenDecimals(
  values: usize,
  width: usize,
  offsets: usize,
  count: i32,
  isBigEndian: bool,
  size: usize,
  output: usize,
): bool {
  for (let index = 0, target = output; index < count; index++, target += size) {
    const start = values + (offsets === 0 ? usize(index) * width : getAt<usize>(offsets, index));
    const length = offsets === 0 ? width : values + getAt<usize>(offsets, index + 1) - start;
    const sign = length === 0 ? 0 : i32(load<i8>(isBigEndian ? start : start + length - 1)) >> 7;
    v128.store(target, i32x4.splat(sign));
    v128.store(target, i32x4.splat(sign), 16);
    for (let byte: usize = 0; byte < length; byte++) {
      const value = byteAt(isBigEndian ? start + length - 1 - byte : start + byte);
      if (byte < size) store<u8>(target + byte, value);
      else if (value !== u8(sign)) return false;
    }
  }
  return true;
}

/** The reverse, for numbers that are known to fit. */
export function narrowDecimals(
  values: usize,
  size: usize,
  count: i32,
  isBigEndian: bool,
  width: usize,
  output: usize,
): void {
  for (let index = 0, source = values, target = output; index < count; index++, source += size, target += width) {
    for (let byte: usize = 0; byte < width; byte++)
      store<u8>(target + (isBigEndian ? width - 1 - byte : byte), byteAt(source + byte));
  }
}

/** An INT96 is the nanoseconds of a day, and a Julian day. Lists and counts the times that wrap round. */
export function timesOfInt96(values: usize, count: i32, nanosecondsPerUnit: i32, output: usize, wrapped: usize): i32 {
  const unitsPerDay = NANOSECONDS_PER_DAY / nanosecondsPerUnit;
  let overflows = 0;
  for (let index = 0, value = values; index < count; index++, value += 12) {
    // A negative day overflows nanoseconds anyway, and then wraps round as it does in pyarrow.
    const julianDay = nanosecondsPerUnit === 1 ? i64(load<u32>(value, 8)) : i64(load<i32>(value, 8));
    // A null is all zeros.
    const days = julianDay === 0 ? 0 : julianDay - JULIAN_DAY_OF_1970;
    const units = load<i64>(value) / nanosecondsPerUnit;
    const time = days * unitsPerDay + units;
    setAt<i64>(output, index, time);
    setAt<i32>(wrapped, overflows, index);
    overflows += i32(abs(f64(days) * f64(unitsPerDay) + f64(units) - f64(time)) > 1e18);
  }
  return overflows;
}
