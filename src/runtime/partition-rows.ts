// Rows are sorted by their files, so that each is written in one go. Whatever the number of partitions, one file is
// made at a time, nothing is held for the others, and the sort keeps to the budget. It keeps rows in order.
import { isDeepStrictEqual } from 'node:util';
import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import { isValid, offsetsOf } from '../columns/column.ts';
import { sliceRows } from '../columns/slice.ts';
import { fieldNode } from '../expressions/expression.ts';
import { type Batches, type OperatorContext, pause } from '../operators/operator.ts';
import { order } from '../operators/order.ts';
import { renamed, scalarField } from '../schema/arrow-fields.ts';
import type { Partitioning } from '../sinks/partitioning.ts';

interface Rows {
  readonly file: string;
  readonly batch: RecordBatch;
}

/** Each file, with its rows. Those must be read before the next file is asked for. */
export async function* partitionRows(
  batches: Batches,
  partitioning: Partitioning,
  context: OperatorContext,
): AsyncGenerator<{ file: string; batches: Batches }> {
  const sorted = sortedByFile(batches, partitioning, context);
  try {
    let next = await sorted.next();
    async function* rowsOf(file: string): Batches {
      for (; !next.done && next.value.file === file; next = await sorted.next()) yield next.value.batch;
    }
    while (!next.done) {
      const { file } = next.value;
      yield { file, batches: rowsOf(file) };
      // A sink may have stopped early.
      for await (const _ of rowsOf(file));
    }
  } finally {
    await sorted.return(undefined);
  }
}

async function* sortedByFile(
  batches: Batches,
  partitioning: Partitioning,
  context: OperatorContext,
): AsyncGenerator<Rows> {
  const { schema, keyCount } = partitioning;
  const keyFields = Array.from({ length: keyCount }, (_, key) => renamed(scalarField('bytearray'), undefined, key));
  const keyed = new Schema([...keyFields, ...schema.fields]);
  async function* withKeys(): Batches {
    for await (const batch of batches) {
      const { rows, keys } = partitioning.split(batch);
      yield makeBatch(keyed, [...keys, ...columnsOf(rows)], batch.numRows);
    }
  }
  const keys = keyFields.map((_, key) => ({ expression: fieldNode(key), descending: false }));
  for await (const batch of order.run({ kind: 'order', keys }, [{ schema: keyed, batches: withKeys() }], context)) {
    const rows = makeBatch(schema, columnsOf(batch).slice(keyCount), batch.numRows);
    const valuesAt = (row: number): (Buffer | null)[] => keyFields.map((_, key) => bytesAt(batch, key, row));
    for (let start = 0, end = 0; start < batch.numRows; start = end) {
      const values = valuesAt(start);
      end = endOfRun(start, batch.numRows, (row) => isDeepStrictEqual(valuesAt(row), values));
      yield { file: partitioning.fileOf(values), batch: sliceRows(rows, start, end - start) };
    }
    await pause(context.signal);
  }
}

function bytesAt(batch: RecordBatch, position: number, row: number): Buffer | null {
  const column = columnsOf(batch)[position];
  const offsets = offsetsOf(column);
  return isValid(column, row) ? Buffer.from(column.values.subarray(offsets[row], offsets[row + 1])) : null;
}

/** The first row after `start` that does not belong with it. */
function endOfRun(start: number, rowCount: number, belongs: (row: number) => boolean): number {
  let [inside, outside] = [start, rowCount];
  while (outside - inside > 1) {
    const middle = (inside + outside) >> 1;
    if (belongs(middle)) inside = middle;
    else outside = middle;
  }
  return outside;
}
