import { isAscii } from 'node:buffer';
import { withWorkspace } from '../kernels/workspace.ts';
import { getBit } from './bitmap.ts';
import { type Column, offsetsOf, validityOf } from './column.ts';

/** A string that is cut from another keeps that one alive, so no more than this is decoded at once. */
const PIECE_BYTES = 2048;

/** A column of UTF-8 as strings. Cutting up a decoded piece is much faster than a call into Node for each row. */
export function toStrings(column: Column): (string | null)[] {
  const { values, length } = column;
  const offsets = offsetsOf(column);
  const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  const encoding = isAscii(bytes) ? 'latin1' : 'utf8';
  const [units, validity] = [encoding === 'latin1' ? offsets : offsetsInUnits(column), validityOf(column)];
  const strings = new Array<string | null>(length);
  for (let first = 0, last = 0; first < length; first = last) {
    do last++;
    while (last < length && offsets[last + 1] - offsets[first] <= PIECE_BYTES);
    const piece = bytes.toString(encoding, offsets[first], offsets[last]);
    // Bytes that are not UTF-8 cannot be counted as characters.
    const isCut = encoding === 'latin1' || !piece.includes('\ufffd');
    for (let row = first; row < last; row++) {
      if (validity && !getBit(validity, row)) strings[row] = null;
      else if (isCut) strings[row] = piece.slice(units[row] - units[first], units[row + 1] - units[first]);
      else strings[row] = bytes.toString('utf8', offsets[row], offsets[row + 1]);
    }
  }
  return strings;
}

function offsetsInUnits(column: Column): Int32Array {
  return withWorkspace((workspace) => {
    const offsets = workspace.put(offsetsOf(column));
    workspace.kernels.countUnits(offsets, column.length, workspace.put(column.values));
    return workspace.get(Int32Array, offsets, column.length + 1);
  });
}
