// Each of these checks the value at `start`, writes its token, and gives its end; or minus the address of a fault.
import { JSON_BOOLEAN, JSON_DECIMAL, JSON_ESCAPED, JSON_INTEGER, JSON_NULL, JSON_STRING } from '../../constants';
import { byteAt, DOT, LOWER_E, MINUS, PLUS, QUOTE, ZERO } from '../bytes';
import { BACKSLASH, isDigit, LOWER_CASE, LOWER_U, meaningOfEscape, NULL_WORD, readHex, specialsIn } from './characters';
import { setToken } from './tape';

// The words as little-endian loads give them. Python writes the last two.
const TRUE: u32 = 0x65757274;
const FALSE: u64 = 0x65736c6166;
const NAN: u64 = 0x4e614e;
const INFINITY: u64 = 0x7974696e69666e49;

export function readString(start: usize, token: usize): isize {
  let kind = JSON_STRING;
  let address = start + 1;
  while (true) {
    const specials = specialsIn(v128.load(address));
    if (specials === 0) {
      address += 16;
      continue;
    }
    address += usize(ctz(specials));
    if (byteAt(address) === QUOTE) break;
    const letter = byteAt(address + 1);
    const isEscape = letter === LOWER_U ? readHex(address + 2) >= 0 : meaningOfEscape(letter) !== 0;
    if (byteAt(address) !== BACKSLASH || !isEscape) return -isize(address);
    kind = JSON_ESCAPED;
    address += 2;
  }
  setToken(token, start + 1, address, kind, 1);
  return isize(address + 1);
}

export function readNumberOrWord(start: usize, token: usize): isize {
  const digits = start + usize(byteAt(start) === MINUS);
  if (!isDigit(byteAt(digits))) return readWord(start, digits, token);
  let kind = JSON_INTEGER;
  let end = byteAt(digits) === ZERO ? digits + 1 : skipDigits(digits);
  if (byteAt(end) === DOT) {
    if (!isDigit(byteAt(end + 1))) return -isize(end);
    kind = JSON_DECIMAL;
    end = skipDigits(end + 1);
  }
  if ((byteAt(end) | LOWER_CASE) === LOWER_E) {
    const exponent = end + 1 + usize(byteAt(end + 1) === PLUS || byteAt(end + 1) === MINUS);
    if (!isDigit(byteAt(exponent))) return -isize(end);
    kind = JSON_DECIMAL;
    end = skipDigits(exponent);
  }
  setToken(token, start, end, kind, 1);
  return isize(end);
}

function readWord(start: usize, afterSign: usize, token: usize): isize {
  const word = load<u64>(start);
  if (u32(word) === NULL_WORD) return endWord(token, start, start + 4, JSON_NULL);
  if (u32(word) === TRUE) return endWord(token, start, start + 4, JSON_BOOLEAN);
  if ((word & 0xffffffffff) === FALSE) return endWord(token, start, start + 5, JSON_BOOLEAN);
  if ((word & 0xffffff) === NAN) return endWord(token, start, start + 3, JSON_DECIMAL);
  return load<u64>(afterSign) === INFINITY ? endWord(token, start, afterSign + 8, JSON_DECIMAL) : -isize(start);
}

function endWord(token: usize, start: usize, end: usize, kind: i32): isize {
  setToken(token, start, end, kind, 1);
  return isize(end);
}

/** Eight at a time: a byte is no digit if it is over 9 once the bits of "0" are taken out. */
function skipDigits(start: usize): usize {
  let address = start;
  let others: u64;
  do {
    const word = load<u64>(address) ^ 0x3030303030303030;
    others = (word | (word + 0x7676767676767676)) & 0x8080808080808080;
    address += usize(ctz(others) >> 3);
  } while (others === 0);
  return address;
}
