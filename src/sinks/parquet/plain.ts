import { DataType } from 'apache-arrow';
import { bitmapBytes, setPositions } from '../../columns/bitmap.ts';
import { type Column, hasBytes, offsetsOf, validityOf } from '../../columns/column.ts';
import { take } from '../../columns/take.ts';
import { SPAN_BYTES } from '../../kernels/constants.ts';
import type { Address, Extent, Workspace } from '../../kernels/workspace.ts';

/** The values of a column that are not null: as Parquet's PLAIN encoding has them, or as spans if they are strings. */
export interface Present {
  readonly address: Address;
  readonly count: number;
  readonly areSpans: boolean;
  readonly plainBytes: number;
}

export function mostPlainBytes(column: Column): number {
  return column.values.byteLength + (hasBytes(column.type) ? 4 * column.length : 0);
}

/** Only values of a fixed size use `width`. */
export function presentValues(workspace: Workspace, column: Column, width: number): Present {
  const { kernels } = workspace;
  const [validity, count, areSpans] = [validityOf(column), column.length - column.nullCount, hasBytes(column.type)];
  if (DataType.isBool(column.type)) {
    const present = validity ? take(column, setPositions(validity, column.length)) : column;
    return { address: workspace.put(present.values), count, areSpans, plainBytes: bitmapBytes(count) };
  }
  const values = workspace.put(column.values);
  const address = areSpans ? workspace.allocateSpans(column.length) : values;
  if (areSpans) kernels.spansOfOffsets(workspace.put(offsetsOf(column)), values, 0, 0, column.length, address);
  if (validity) kernels.dropNulls(address, areSpans ? SPAN_BYTES : width, workspace.put(validity), column.length);
  const plainBytes = areSpans ? kernels.measureSpans(address, count) + 4 * count : width * count;
  return { address, count, areSpans, plainBytes };
}

export function encodePlain(workspace: Workspace, { address, count, areSpans, plainBytes: length }: Present): Extent {
  if (!areSpans) return { address, length };
  const plain = workspace.allocate(length);
  workspace.kernels.plainBytes(address, count, plain);
  return { address: plain, length };
}
