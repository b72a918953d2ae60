import { DIGITS_OF_DOUBLE, SPAN_BYTES } from '../../constants';
import { setAt, warm } from '../arrays';
import { byteAt, DOT, findAny, findByte, LOWER_E, PLUS, UPPER_E, ZERO } from '../bytes';
import { spanEnd, spanStart } from '../spans';
import { parseDouble, parseInteger } from '../text/parse-number';
import { MAX_POWER, powerOfTen } from '../text/powers-of-ten';
import { nearestInteger } from '../text/print-number';

/** Lists the numbers that may have digits which the nearest double lacks, and gives how many there are. */
export function listDoubtfulDoubles(spans: usize, count: i32, doubtful: usize): i32 {
  let doubtfulCount = 0;
  warm(spans, SPAN_BYTES, count, 0);
  for (let index = 0; index < count; index++) {
    const start = spanStart(spans, index);
    const end = spanEnd(spans, index);
    const digitsEnd = findAny(start, end, LOWER_E, UPPER_E, UPPER_E);
    // An exponent of two digits is far from a double's limits.
    if (digitsEnd - start <= usize(DIGITS_OF_DOUBLE) && end - digitsEnd <= 3) continue;
    if (!readsBack(start, digitsEnd, end)) setAt<i32>(doubtful, doubtfulCount++, index);
  }
  return doubtfulCount;
}

/** Up to 17 digits, a double is off by less than 100 in the last place, so the last two digits tell. */
function readsBack(start: usize, digitsEnd: usize, end: usize): bool {
  const dot = findByte(start, digitsEnd, DOT);
  const exponent = digitsEnd < end ? parseInteger(digitsEnd + 1 + usize(byteAt(digitsEnd + 1) === PLUS), end) : 0;
  const decimals = i64(dot < digitsEnd ? digitsEnd - dot - 1 : 0) - exponent;
  if (decimals < 0 || decimals > MAX_POWER) return false;
  const magnitude = abs(parseDouble(start, end));
  if (!(magnitude * powerOfTen(i32(decimals)) < 1e17)) return false;
  if (digitsEnd - start <= usize(DIGITS_OF_DOUBLE)) return true;
  const tens = byteAt(digitsEnd - (dot === digitsEnd - 2 ? 3 : 2)) - ZERO;
  return nearestInteger(magnitude, i32(decimals)) % 100 === u64(10 * tens + byteAt(digitsEnd - 1) - ZERO);
}
