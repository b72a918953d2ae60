// LF, CRLF and a lone CR each end a line.
import { CARRIAGE_RETURN, equalTo, findAny, LINE_FEED } from '../bytes';

export function findLineEnd(start: usize, end: usize): usize {
  return findAny(start, end, LINE_FEED, CARRIAGE_RETURN, CARRIAGE_RETURN);
}

export function isLineEnd(byte: u8): bool {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

export function nextLineStart(lineEnd: usize, end: usize): usize {
  return lineEnd + 1 + (usize(load<u16>(lineEnd) === 0x0a0d) & usize(lineEnd + 1 < end));
}

export function countLineEnds(start: usize, end: usize): i32 {
  let count = 0;
  let afterReturn = 0;
  for (let address = start; address < end; address += 16) {
    const bytes = v128.load(address);
    const returns = i8x16.bitmask(equalTo(bytes, CARRIAGE_RETURN));
    const feeds = i8x16.bitmask(equalTo(bytes, LINE_FEED)) & ~((returns << 1) | afterReturn);
    count += popcnt((returns | feeds) & ((1 << i32(min<usize>(end - address, 16))) - 1));
    afterReturn = returns >> 15;
  }
  return count;
}
