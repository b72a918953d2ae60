import { JSON_ARRAY, JSON_ESCAPED, JSON_NULL } from '../../constants';
import { getAt, setAt, warm } from '../arrays';
import { byteAt, copyBytes, findByte, QUOTE, SPACE, writeByte } from '../bytes';
import { setSpan } from '../spans';
import { BACKSLASH, LOWER_U, meaningOfEscape, readHex } from './characters';
import { endOf, isAmong, kindOf, startOf } from './tape';

/** A backslash and a `u`, as a little-endian load gives them. */
const UNICODE_ESCAPE: u16 = 0x755c;
/** Stands for half of a surrogate pair, so that it is reported and replaced like any text that is not UTF-8. */
const NOT_UTF8: u8 = 0xff;

/**
 * The text of each value whose kind is among `kinds`, and a null for the others. Strings lose their escapes, and
 * arrays and objects their white space, in `scratch`. Lists the others, nulls aside, in `odd` and gives their number.
 */
export function spansOfTokens(tokens: usize, count: i32, kinds: i32, scratch: usize, spans: usize, odd: usize): i32 {
  const otherCount = spansAsWritten(tokens, count, kinds & ((1 << JSON_ESCAPED) - 1), spans, odd);
  let oddCount = 0;
  let target = scratch;
  for (let other = 0; other < otherCount; other++) {
    const index = getAt<i32>(odd, other);
    const token = getAt<usize>(tokens, index);
    const kind = kindOf(token);
    if (!isAmong(kinds, kind)) {
      setAt<i32>(odd, oddCount++, index);
    } else {
      const end = kind < JSON_ARRAY ? unescapeString(token, target) : compact(token, target);
      setSpan(spans, index, target, end);
      target = end;
    }
  }
  return oddCount;
}

/** The usual case, with no branch for a null to mispredict. Lists the values that are left. */
function spansAsWritten(tokens: usize, count: i32, kinds: i32, spans: usize, others: usize): i32 {
  let otherCount = 0;
  warm(tokens, 4, count, 4);
  for (let index = 0; index < count; index++) {
    const token = getAt<usize>(tokens, index);
    const kind = kindOf(token);
    const isTaken = (kinds >> kind) & 1;
    setAt<u64>(spans, index, load<u64>(token) & -i64(isTaken));
    if (!isAmong(kinds | (1 << JSON_NULL), kind)) setAt<i32>(others, otherCount++, index);
  }
  return otherCount;
}

/** Writes the bytes that a string stands for, which are never more than it has, and gives their end. */
export function unescapeString(token: usize, output: usize): usize {
  const end = endOf(token);
  let target = output;
  let source = startOf(token);
  while (source < end) {
    const backslash = findByte(source, end, BACKSLASH);
    target = copyBytes(source, backslash - source, target);
    if (backslash === end) break;
    if (byteAt(backslash + 1) !== LOWER_U) {
      target = writeByte(target, meaningOfEscape(byteAt(backslash + 1)));
      source = backslash + 2;
      continue;
    }
    let code = readHex(backslash + 2);
    source = backslash + 6;
    if (code >> 10 === 0x36 && load<u16>(source) === UNICODE_ESCAPE && readHex(source + 2) >> 10 === 0x37) {
      code = 0x10000 + ((code & 0x3ff) << 10) + (readHex(source + 2) & 0x3ff);
      source += 6;
    }
    target = writeUtf8(code, target);
  }
  return target;
}

function writeUtf8(code: i32, output: usize): usize {
  if (code < 0x80) return writeByte(output, code);
  if (code >> 11 === 0x1b) return writeByte(output, NOT_UTF8);
  const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  let target = writeByte(output, (0xff80 >> following) | (code >> (6 * following)));
  for (let shift = 6 * following - 6; shift >= 0; shift -= 6) target = writeByte(target, 0x80 | ((code >> shift) & 63));
  return target;
}

function compact(token: usize, output: usize): usize {
  const end = endOf(token);
  let target = output;
  let isInString = false;
  for (let source = startOf(token); source < end; source++) {
    const byte = byteAt(source);
    if (byte > SPACE || isInString) target = writeByte(target, byte);
    if (byte === QUOTE) isInString = !isInString;
    else if (byte === BACKSLASH) target = writeByte(target, byteAt(++source));
  }
  return target;
}
