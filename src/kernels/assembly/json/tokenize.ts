import { JSON_ARRAY, JSON_OBJECT, TAPE_FULL, TOO_DEEP } from '../../constants';
import { byteAt, COLON, QUOTE, SPACE } from '../bytes';
import { isLineEnd } from '../text/lines';
import { CLOSE_OBJECT, COMMA, LOWER_CASE, OPEN_OBJECT, TAB } from './characters';
import { readNumberOrWord, readString } from './read-scalar';
import { endOf, setToken, startOf, TOKEN } from './tape';

/**
 * Checks one JSON value against RFC 8259 and writes its tokens. Gives the address after it and any white space, or
 * minus the address of a fault, or TAPE_FULL or TOO_DEEP. Nothing here looks for the end of the text, so that must be
 * marked by a byte that is a fault: a zero, or a line end unless the value `spansLines`.
 */
export function tokenizeJson(start: usize, tape: usize, tapeEnd: usize, mostDepth: i32, spansLines: bool): isize {
  let address = start;
  let token = tape;
  // The innermost open value. Until it closes, its token has the one around it in place of an end.
  let open: usize = 0;
  let closer: u8 = 0;
  let depth = 0;
  do {
    if (token + 2 * TOKEN > tapeEnd) return TAPE_FULL;
    if (closer === CLOSE_OBJECT) {
      const afterKey = readKey(skipSpace(address, spansLines), token, spansLines);
      if (afterKey < 0) return afterKey;
      address = usize(afterKey);
      token += TOKEN;
    }
    address = skipSpace(address, spansLines);
    const first = byteAt(address);
    if ((first | LOWER_CASE) === OPEN_OBJECT) {
      if (++depth > mostDepth) return TOO_DEEP;
      setToken(token, address, open, 0, 0);
      open = token;
      token += TOKEN;
      closer = closerOf(open);
      address = skipSpace(address + 1, spansLines);
      if (byteAt(address) !== closer) continue;
    } else {
      const end = first === QUOTE ? readString(address, token) : readNumberOrWord(address, token);
      if (end < 0) return end;
      token += TOKEN;
      address = skipSpace(usize(end), spansLines);
    }

    while (open !== 0 && byteAt(address) !== COMMA) {
      if (byteAt(address) !== closer) return -isize(address);
      const outer = endOf(open);
      const kind = closer === CLOSE_OBJECT ? JSON_OBJECT : JSON_ARRAY;
      setToken(open, startOf(open), address + 1, kind, i32((token - open) / TOKEN));
      open = outer;
      if (open !== 0) closer = closerOf(open);
      depth--;
      address = skipSpace(address + 1, spansLines);
    }
    address++;
  } while (open !== 0);
  return isize(address - 1);
}

/** With its colon. */
function readKey(start: usize, token: usize, spansLines: bool): isize {
  if (byteAt(start) !== QUOTE) return -isize(start);
  const end = readString(start, token);
  if (end < 0) return end;
  const colon = skipSpace(usize(end), spansLines);
  return byteAt(colon) === COLON ? isize(colon + 1) : -isize(colon);
}

/** In ASCII, both closing brackets come two after their opening ones. */
function closerOf(open: usize): u8 {
  return byteAt(startOf(open)) + 2;
}

function skipSpace(start: usize, spansLines: bool): usize {
  let address = start;
  for (let byte = byteAt(address); byte <= SPACE; byte = byteAt(++address)) {
    if (byte !== SPACE && byte !== TAB && !(spansLines && isLineEnd(byte))) break;
  }
  return address;
}
