import type { RecordBatch } from 'apache-arrow';
import { makeBatch } from '../columns/batch.ts';
import { type RowObject, toRows } from '../columns/rows.ts';
import { fromValues } from '../columns/values.ts';
import type { Job } from '../runtime/job.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import { checkChoice } from './arguments.ts';
import { type PlainOptions, plainBatch } from './plain-arrow.ts';

export type Longs = 'bigint' | 'number';
export type LongAs<Choice> = Choice extends 'number' ? number : bigint;

export interface RowsOptions<Choice extends Longs = Longs> extends RunOptions {
  /** With `'number'`, a long that a number cannot hold exactly is an error. */
  readonly longs?: Choice;
}

interface BatchOptions extends PlainOptions {
  /** Where there are no rows, an empty batch tells the schema. */
  readonly atLeastOne?: boolean;
}

export async function* batchesOfJob(job: Job, options: BatchOptions = {}): AsyncGenerator<RecordBatch> {
  let isEmpty = true;
  for await (const batch of job.batches()) {
    isEmpty = false;
    yield plainBatch(batch, options);
  }
  if (!isEmpty || !options.atLeastOne) return;
  const columns = job.schema.fields.map((field) => fromValues([], field));
  yield plainBatch(makeBatch(job.schema, columns, 0), options);
}

export async function* rowsOfJob(job: Job, { longs }: RowsOptions): AsyncGenerator<RowObject> {
  checkChoice('longs', longs, ['bigint', 'number']);
  for await (const batch of job.batches()) for (const row of toRows(batch, { longs })) yield row;
}
