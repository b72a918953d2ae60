// String functions on the UTF-8 of whole columns, so that no value becomes a JavaScript string.
import { isAscii } from 'node:buffer';
import { bitmapOf } from '../../columns/bitmap.ts';
import { booleanColumn, type Column, isValid, makeColumn, offsetsOf, validityOf } from '../../columns/column.ts';
import { columnOfSpans, spansOfColumn } from '../../columns/spans.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import { validityOfAll } from './compile-overload.ts';
import { longColumn } from './map-numbers.ts';
import type { ColumnFunction } from './overload.ts';

const EACH_BYTE = 0x01010101;
const LETTERS = 26;

/** Changes the case of the 26 letters from `first` on, where all the text is ASCII. */
export function flipAsciiCase(first: 'a' | 'A'): ColumnFunction<Column | undefined> {
  // Adding these sets a byte's top bit if it is at least the first letter, and if it is past the last.
  const toFirst = EACH_BYTE * (0x80 - first.charCodeAt(0));
  const toEnd = toFirst - EACH_BYTE * LETTERS;
  return ([column]) => {
    const source: Uint8Array = column.values;
    if (!isAscii(source)) return undefined;
    const words = new Int32Array(Math.ceil(source.length / 4));
    const values = new Uint8Array(words.buffer, 0, source.length);
    values.set(source);
    for (let at = 0; at < words.length; at++) {
      words[at] ^= (((words[at] + toFirst) ^ (words[at] + toEnd)) >>> 2) & (EACH_BYTE * 0x20);
    }
    return makeColumn(column.type, column.length, { values, offsets: offsetsOf(column), validity: validityOf(column) });
  };
}

/** The number of bytes or elements in each row. */
export function lengthsOf([column]: readonly Column[]): Column {
  return longColumn(differences(offsetsOf(column)), validityOf(column));
}

/** Java's lengths: a continuation byte counts for nothing, and the first of four bytes for two. */
export function utf16Lengths([column]: readonly Column[]): Column {
  const [bytes, offsets] = [column.values as Uint8Array, offsetsOf(column)];
  const lengths = differences(offsets);
  for (let row = isAscii(bytes) ? lengths.length : 0; row < lengths.length; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      lengths[row] += Number(bytes[at] >= 0xf0) - Number((bytes[at] & 0xc0) === 0x80);
    }
  }
  return longColumn(lengths, validityOf(column));
}

function differences(offsets: Int32Array): Int32Array {
  const lengths = new Int32Array(offsets.length - 1);
  for (let row = 0; row < lengths.length; row++) lengths[row] = offsets[row + 1] - offsets[row];
  return lengths;
}

/** Whether the first column starts, or ends, with the second. */
export function hasAt(side: 'start' | 'end'): ColumnFunction {
  return (columns) => {
    const [bytes, partBytes]: Uint8Array[] = columns.map(({ values }) => values);
    const [offsets, partOffsets] = columns.map(offsetsOf);
    const bits = bitmapOf(columns[0].length, (row) => {
      const length = partOffsets[row + 1] - partOffsets[row];
      if (length > offsets[row + 1] - offsets[row]) return false;
      const start = side === 'start' ? offsets[row] : offsets[row + 1] - length;
      for (let at = 0; at < length; at++) if (bytes[start + at] !== partBytes[partOffsets[row] + at]) return false;
      return true;
    });
    return booleanColumn(columns[0].length, bits, validityOfAll(columns));
  };
}

/** Drops the bytes from `least` up to the space at one end or both. */
export function trimming({ least, start, end }: { least: number; start: boolean; end: boolean }): ColumnFunction {
  const isBlank = (byte: number): boolean => byte >= least && byte <= 0x20;
  return ([column]) =>
    narrowed(column, (bounds, memory) => {
      for (let at = 0; at < bounds.length; at += 2) {
        while (start && bounds[at] < bounds[at + 1] && isBlank(memory[bounds[at]])) bounds[at]++;
        while (end && bounds[at] < bounds[at + 1] && isBlank(memory[bounds[at + 1] - 1])) bounds[at + 1]--;
      }
    });
}

/** Declines unless the text is ASCII and every range is good. */
export function asciiSubstrings([column, ...positions]: readonly Column[]): Column | undefined {
  if (!isAscii(column.values) || validityOfAll(positions)) return undefined;
  const [starts, stops]: Int32Array[] = positions.map(({ values }) => values);
  const offsets = offsetsOf(column);
  for (let row = 0; row < column.length; row++) {
    const stop = Math.min(stops[row], offsets[row + 1] - offsets[row]);
    if ((starts[row] < 0 || starts[row] > stop) && isValid(column, row)) return undefined;
  }
  return narrowed(column, (bounds) => {
    for (let row = 0; row < column.length; row++) {
      if (bounds[2 * row] === 0) continue;
      bounds[2 * row + 1] = Math.min(bounds[2 * row + 1], bounds[2 * row] + stops[row]);
      bounds[2 * row] += starts[row];
    }
  });
}

/** A part of each value. `narrow` moves the spans' bounds, which are addresses in `memory`. */
function narrowed(column: Column, narrow: (bounds: Int32Array, memory: Uint8Array) => void): Column {
  return withWorkspace((workspace) => {
    const spans = spansOfColumn(workspace, column);
    const bounds = workspace.int32s(spans.address, 2 * spans.count);
    narrow(bounds, new Uint8Array(bounds.buffer));
    return columnOfSpans(spans, column.type);
  });
}

/** The columns' values end to end, row by row. */
export function concatenateRows(columns: readonly Column[]): Column {
  const [{ type, length }] = columns;
  const validity = validityOfAll(columns);
  return withWorkspace((workspace) => {
    // Gathering the spans in the order of rows joins them, and every row's first offset is then the row's own.
    const addresses = columns.map((column) => {
      const masked = makeColumn(type, length, { validity, offsets: offsetsOf(column), values: column.values });
      return spansOfColumn(workspace, masked).address;
    });
    const count = length * columns.length;
    const address = workspace.allocateSpans(count);
    interleave(
      addresses.map((each) => workspace.int32s(each, 2 * length)),
      workspace.int32s(address, 2 * count),
    );
    const pieces = columnOfSpans({ workspace, address, count }, type);
    const [offsets, pieceOffsets] = [new Int32Array(length + 1), offsetsOf(pieces)];
    for (let row = 0; row <= length; row++) offsets[row] = pieceOffsets[row * columns.length];
    return makeColumn(type, length, { validity, offsets, values: pieces.values });
  });
}

function interleave(sources: readonly Int32Array[], target: Int32Array): void {
  for (const [index, bounds] of sources.entries()) {
    for (let from = 0, to = 2 * index; from < bounds.length; from += 2, to += 2 * sources.length) {
      target[to] = bounds[from];
      target[to + 1] = bounds[from + 1];
    }
  }
}
