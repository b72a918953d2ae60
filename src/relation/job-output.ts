import type { RecordBatch } from 'apache-arrow';
import { batchWithoutZones } from '../columns/batch.ts';
import { type RowObject, toRows } from '../columns/rows.ts';
import type { Job } from '../runtime/job.ts';

export async function* batchesOfJob(job: Job): AsyncGenerator<RecordBatch> {
  for await (const batch of job.batches()) yield batchWithoutZones(batch);
}

export async function* rowsOfJob(job: Job): AsyncGenerator<RowObject> {
  for await (const batch of job.batches()) for (const row of toRows(batch)) yield row;
}
