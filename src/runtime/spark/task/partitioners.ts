import type { RecordBatch, Schema } from 'apache-arrow';
import { columnsOf } from '../../../columns/batch.ts';
import { type Column, offsetsOf } from '../../../columns/column.ts';
import { sequence } from '../../../columns/lists.ts';
import { compileExpression } from '../../../expressions/compile-expression.ts';
import { comparableKeys } from '../../../records/keys.ts';
import type { Keys, Partitioner } from '../program.ts';

/** Gives each row's partition. */
export type PartitionsOf = (batch: RecordBatch) => Int32Array;

export function compilePartitioner(
  partitioner: Exclude<Partitioner, { kind: 'gather' }>,
  schema: Schema,
  count: number,
): PartitionsOf {
  if (partitioner.kind === 'deal') return ({ numRows }) => sequence(numRows).map((row) => row % count);
  const keysOf = compileKeys(partitioner.keys, schema);
  return (batch) =>
    partitioner.kind === 'hash' ? byHash(keysOf(batch), count) : byRange(keysOf(batch), partitioner.bounds);
}

/** Gives bytes that compare as the rows' keys do. The step that has these keys gives their warnings. */
export function compileKeys(keys: Keys, schema: Schema): (batch: RecordBatch) => Column {
  if (typeof keys === 'number') {
    const fields = schema.fields.slice(0, keys);
    return (batch) =>
      comparableKeys(
        fields.map((field, position) => ({ field, column: columnsOf(batch)[position] })),
        batch.numRows,
      );
  }
  const compiled = keys.map(({ expression, descending }) => ({ ...compileExpression(expression, schema), descending }));
  return (batch) =>
    comparableKeys(
      compiled.map(({ field, evaluate, descending }) => ({
        field,
        descending,
        column: evaluate({ batch, warn() {} }),
      })),
      batch.numRows,
    );
}

/** FNV-1a, scaled by its high bits. The kernels' hash will not do, as it differs from one process to the next. */
function byHash(keys: Column, count: number): Int32Array {
  const [offsets, bytes] = [offsetsOf(keys), keys.values as Uint8Array];
  const partitions = new Int32Array(keys.length);
  for (let row = 0; row < keys.length; row++) {
    let hash = 0x811c9dc5;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    partitions[row] = ((Math.imul(hash ^ (hash >>> 16), 0x9e3779b1) >>> 0) / 2 ** 32) * count;
  }
  return partitions;
}

/** How many of the bounds each key has reached. */
function byRange(keys: Column, bounds: readonly Uint8Array[]): Int32Array {
  const [offsets, bytes] = [offsetsOf(keys), keys.values as Uint8Array];
  const partitions = new Int32Array(keys.length);
  for (let row = 0; row < keys.length; row++) {
    let [low, high] = [0, bounds.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isBelow(bytes, offsets[row], offsets[row + 1], bounds[middle])) high = middle;
      else low = middle + 1;
    }
    partitions[row] = low;
  }
  return partitions;
}

function isBelow(bytes: Uint8Array, start: number, end: number, bound: Uint8Array): boolean {
  const shared = Math.min(end - start, bound.length);
  for (let at = 0; at < shared; at++) if (bytes[start + at] !== bound[at]) return bytes[start + at] < bound[at];
  return end - start < bound.length;
}
