import { DataType } from 'apache-arrow';
import { bitmapBytes, setPositions } from '../../columns/bitmap.ts';
import { type Column, hasBytes, offsetsOf, validityOf } from '../../columns/column.ts';
import { putOptional } from '../../columns/spans.ts';
import { take } from '../../columns/take.ts';
import type { Extent, Workspace } from '../../kernels/workspace.ts';

export function mostPlainBytes(column: Column): number {
  return column.values.byteLength + (hasBytes(column.type) ? 4 * column.length : 0);
}

/** The values that are not null, in Parquet's PLAIN encoding. Only those of a fixed size use `width`. */
export function encodePlain(workspace: Workspace, column: Column, width: number): Extent {
  const { kernels } = workspace;
  const validity = validityOf(column);
  if (DataType.isBool(column.type)) {
    const present = validity ? take(column, setPositions(validity, column.length)) : column;
    return { address: workspace.put(present.values), length: bitmapBytes(present.length) };
  }
  const values = workspace.put(column.values);
  const validityAt = putOptional(workspace, validity);
  if (!hasBytes(column.type)) {
    return {
      address: values,
      length: kernels.plainNumbers(values, width, validityAt, column.length) - values,
    };
  }
  const address = workspace.allocate(mostPlainBytes(column));
  const end = kernels.plainBytes(workspace.put(offsetsOf(column)), values, validityAt, column.length, address);
  return { address, length: end - address };
}
