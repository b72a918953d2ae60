import type { RecordBatch } from 'apache-arrow';
import { exportBatch } from '../columns/arrow/export-column.ts';
import { makeBatch } from '../columns/batch.ts';
import { type RowObject, toRows } from '../columns/rows.ts';
import { sliceRows } from '../columns/slice.ts';
import { fromValues } from '../columns/values.ts';
import { leavable } from '../io/waiting.ts';
import { pause } from '../operators/operator.ts';
import type { Job } from '../runtime/job.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import { printedBytes } from '../sinks/printed-bytes.ts';
import { checkChoice } from './arguments.ts';

/** So few objects are garbage before the collector would move them. */
const ROWS_AT_ONCE = 1024;

export type Longs = 'bigint' | 'number';
export type LongAs<Choice> = Choice extends 'number' ? number : bigint;

export interface RowsOptions<Choice extends Longs = Longs> extends RunOptions {
  /** With `'number'`, a long that a number cannot hold exactly is an error. */
  readonly longs?: Choice;
}

interface BatchOptions {
  /** Leaves each value its own type, for another operator to read. Other programs get its text, as a bytearray. */
  readonly keepsDynamic?: boolean;
  /** Where there are no rows, an empty batch tells the schema. */
  readonly atLeastOne?: boolean;
}

export async function* batchesOfJob(
  job: Job,
  options: BatchOptions = {},
  batches = job.batches(),
): AsyncGenerator<RecordBatch> {
  const exporting = { printDynamic: options.keepsDynamic ? undefined : printedBytes };
  let isEmpty = true;
  for await (const batch of batches) {
    isEmpty = false;
    yield exportBatch(batch, exporting);
  }
  if (!isEmpty || !options.atLeastOne) return;
  const columns = job.schema.fields.map((field) => fromValues([], field));
  yield exportBatch(makeBatch(job.schema, columns, 0), exporting);
}

/** The rows in short arrays, since each layer of generators that a row passes through costs as much as making it. */
export async function* rowsOfJob(job: Job, { longs }: RowsOptions): AsyncGenerator<RowObject[]> {
  checkChoice('longs', longs, ['bigint', 'number']);
  for await (const batch of job.batches()) {
    for (let start = 0; start < batch.numRows; start += ROWS_AT_ONCE) {
      yield toRows(sliceRows(batch, start, Math.min(ROWS_AT_ONCE, batch.numRows - start)), { longs });
      await pause(job.run.signal);
    }
  }
}

export function eachRow(arrays: AsyncGenerator<RowObject[]>): AsyncGenerator<RowObject> {
  let leaving: Promise<unknown> | undefined;
  async function* rows(): AsyncGenerator<RowObject> {
    try {
      for await (const array of arrays) for (const row of array) yield row;
    } finally {
      await leaving;
    }
  }
  return leavable(rows(), () => {
    leaving ??= arrays.return(undefined);
    leaving.catch(() => {});
  });
}
