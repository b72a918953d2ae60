import { isAscii, isUtf8 } from 'node:buffer';
import type { Field } from 'apache-arrow';
import { type Column, offsetsOf } from '../../columns/column.ts';
import { fromValues, toValues } from '../../columns/values.ts';
import { withWorkspace } from '../../kernels/workspace.ts';

/** Replaces bytes that are not UTF-8 with U+FFFD, as Pig does; readers of Arrow and Parquet would refuse them. */
export function withValidUtf8(column: Column, field: Field, report: (row: number) => void): Column {
  const bytes: Uint8Array = column.values;
  const offsets = offsetsOf(column);
  if (areUtf8(bytes, offsets)) return column;
  for (let row = 0; row < column.length; row++) {
    if (!isUtf8(bytes.subarray(offsets[row], offsets[row + 1]))) report(row);
  }
  return fromValues(toValues(column, field), field);
}

export function areUtf8(bytes: Uint8Array, offsets: Int32Array): boolean {
  return isAscii(bytes) || (isUtf8(bytes) && startsOnCharacters(bytes, offsets));
}

/** Two broken values can make one good character between them. */
function startsOnCharacters(bytes: Uint8Array, offsets: Int32Array): boolean {
  return withWorkspace((workspace) =>
    workspace.kernels.startOnCharacters(workspace.put(offsets), workspace.put(bytes), bytes.length),
  );
}
