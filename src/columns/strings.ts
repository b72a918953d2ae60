import { isAscii } from 'node:buffer';
import { type Column, isValid, offsetsOf } from './column.ts';

/** A string that is cut from another keeps that one alive, so no more than this is decoded at once. */
const PIECE_BYTES = 2048;

/** A column of UTF-8 as strings. Cutting up a decoded piece is much faster than a call into Node for each row. */
export function toStrings(column: Column): (string | null)[] {
  const { values, length } = column;
  const offsets = offsetsOf(column);
  const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  const encoding = isAscii(bytes) ? 'latin1' : 'utf8';
  const strings = new Array<string | null>(length);
  for (let first = 0, last = 0; first < length; first = last) {
    do last++;
    while (last < length && offsets[last + 1] - offsets[first] <= PIECE_BYTES);
    const piece = bytes.toString(encoding, offsets[first], offsets[last]);
    // Bytes that are not UTF-8 cannot be counted as characters.
    const isCut = encoding === 'latin1' || !piece.includes('\ufffd');
    const isOneByteEach = piece.length === offsets[last] - offsets[first];
    for (let row = first, start = 0; row < last; row++) {
      const [from, to] = [offsets[row], offsets[row + 1]];
      const end = start + (isOneByteEach ? to - from : countUnits(bytes, from, to));
      if (!isValid(column, row)) strings[row] = null;
      else strings[row] = isCut ? piece.slice(start, end) : bytes.toString('utf8', from, to);
      start = end;
    }
  }
  return strings;
}

/** UTF-16 has a unit for each byte that starts a character, and two where that has four bytes. */
function countUnits(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) count += Number((bytes[at] & 0xc0) !== 0x80) + Number(bytes[at] >= 0xf0);
  return count;
}
