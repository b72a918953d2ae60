// The form of a record is what inference could learn from it: its keys, the kinds of its values, and the few values
// whose text matters. Most records have the form of one before them.
import { DIGITS_OF_DOUBLE, JSON_DECIMAL, JSON_ESCAPED, JSON_INTEGER, JSON_STRING } from '../../constants';
import { getAt } from '../arrays';
import { byteAt, copyBytes, findAny, LOWER_E, MINUS, UPPER_E, ZERO } from '../bytes';
import { setSpan } from '../spans';
import { CLOSE_OBJECT, COMMA, isDigit, LOWER_CASE } from './characters';
import { after, endOf, kindOf, setToken, startOf, TOKEN } from './tape';

const UPPER_I: u8 = 0x49;
const UPPER_N: u8 = 0x4e;

/** Writes the form of each object, in no more bytes than its text and its tokens take. */
export function writeForms(objects: usize, count: i32, forms: usize, spans: usize): void {
  let target = forms;
  for (let index = 0; index < count; index++) {
    const object = getAt<usize>(objects, index);
    const start = target;
    for (let token = object; object !== 0 && token < after(object); token += TOKEN) {
      const length = doesTextMatter(token) ? endOf(token) - startOf(token) : 0;
      setToken(target, 0, length, kindOf(token), i32((after(token) - token) / TOKEN));
      target = copyBytes(startOf(token), length, target + TOKEN);
    }
    setSpan(spans, index, start, target);
  }
}

/** True for a key, for what may be NaN or an infinity, and for a number that is long, is -0 or has an exponent. */
function doesTextMatter(token: usize): bool {
  const kind = kindOf(token);
  const start = startOf(token);
  const end = endOf(token);
  if (kind === JSON_STRING || kind === JSON_ESCAPED) {
    const isValue = byteAt(end + 1) === COMMA || (byteAt(end + 1) | LOWER_CASE) === CLOSE_OBJECT;
    const initial = byteAt(start + usize(byteAt(start) === MINUS));
    return !isValue || initial === UPPER_N || initial === UPPER_I;
  }
  if (kind !== JSON_INTEGER && kind !== JSON_DECIMAL) return false;
  if (end - start > usize(DIGITS_OF_DOUBLE) || !isDigit(byteAt(end - 1))) return true;
  if (kind === JSON_INTEGER) return byteAt(start) === MINUS && byteAt(start + 1) === ZERO;
  return findAny(start, end, LOWER_E, UPPER_E, UPPER_E) < end;
}
