import { JSON_OBJECT } from '../../constants';
import { setAt } from '../arrays';
import { byteAt } from '../bytes';
import { isLineEnd, nextLineStart } from '../text/lines';
import { after, kindOf } from './tape';
import { tokenizeJson } from './tokenize';

/**
 * Tokenizes up to `most` lines that start before `stop`, for as long as each is an object and no more. Lists the
 * objects, and after them the start of the next line. Gives their number.
 */
export function tokenizeLines(
  start: usize,
  stop: usize,
  end: usize,
  tape: usize,
  tapeEnd: usize,
  mostDepth: i32,
  most: i32,
  objects: usize,
): i32 {
  let line = start;
  let count = 0;
  for (let token = tape; line < stop && count < most; token = after(token)) {
    const lineEnd = tokenizeJson(line, token, tapeEnd, mostDepth, false);
    if (lineEnd <= isize(line) || !isLineEnd(byteAt(usize(lineEnd))) || kindOf(token) !== JSON_OBJECT) break;
    setAt<usize>(objects, count++, token);
    line = nextLineStart(usize(lineEnd), end);
  }
  setAt<usize>(objects, count, line);
  return count;
}
