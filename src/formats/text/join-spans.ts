// Puts texts together with punctuation: the fields of lines, and the members of tuples, bags and maps.
import { getBit } from '../../columns/bitmap.ts';
import { byteLengthOf, type Spans, spansOfColumn } from '../../columns/spans.ts';
import { fromValues } from '../../columns/values.ts';
import type { Extent, Workspace } from '../../kernels/workspace.ts';
import { scalarField } from '../../schema/arrow-fields.ts';

/** Each has at most eight bytes. */
export type Punctuation = readonly [opener: string, separator: string | Uint8Array, closer: string];

export interface Pieces {
  readonly workspace: Workspace;
  readonly rowCount: number;
  /** Each gives one piece to every row. With `offsets` there is just one, and each row has a run of its pieces. */
  readonly columns: readonly Spans[];
  readonly offsets?: Int32Array;
}

/** All the rows, end to end. */
export function joinPieces({ workspace, rowCount, columns, offsets }: Pieces, punctuation: Punctuation): Extent {
  const { kernels } = workspace;
  const marks = fromValues(punctuation, scalarField('bytearray'));
  const marksAt = spansOfColumn(workspace, marks).address;
  const separator = Buffer.byteLength(punctuation[1]);
  const room = columns.reduce(
    (sum, spans) => sum + byteLengthOf(spans) + spans.count * separator,
    rowCount * marks.values.length,
  );
  const address = workspace.allocate(room);
  const addresses = Int32Array.from(columns, (spans) => spans.address);
  const end = offsets
    ? kernels.joinLists(addresses[0], workspace.put(offsets), rowCount, marksAt, address)
    : kernels.joinFields(workspace.put(addresses), addresses.length, rowCount, marksAt, address);
  return { address, length: end - address };
}

/** The same with a span for each row. */
export function joinToSpans(pieces: Pieces, punctuation: Punctuation, validity: Uint8Array | undefined): Spans {
  const { workspace, rowCount, columns, offsets } = pieces;
  const [opener, separator, closer] = punctuation.map((mark) => Buffer.byteLength(mark));
  let start = joinPieces(pieces, punctuation).address;
  const address = workspace.allocateSpans(rowCount);
  const lengths = lengthsOfRows(pieces);
  const bounds = workspace.int32s(address, 2 * rowCount).fill(0);
  for (let row = 0; row < rowCount; row++) {
    const count = offsets ? offsets[row + 1] - offsets[row] : columns.length;
    const end = start + opener + lengths[row] + Math.max(0, count - 1) * separator + closer;
    if (!validity || getBit(validity, row)) {
      bounds[2 * row] = start;
      bounds[2 * row + 1] = end;
    }
    start = end;
  }
  return { workspace, address, count: rowCount };
}

function lengthsOfRows({ workspace, rowCount, columns, offsets }: Pieces): Int32Array {
  const lengths = new Int32Array(rowCount);
  for (const { address, count } of columns) {
    const bounds = workspace.int32s(address, 2 * count);
    for (let row = 0, piece = 0; row < rowCount; row++) {
      const end = offsets ? offsets[row + 1] : row + 1;
      for (; piece < end; piece++) lengths[row] += bounds[2 * piece + 1] - bounds[2 * piece];
    }
  }
  return lengths;
}
