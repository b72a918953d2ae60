import type { RecordBatch } from 'apache-arrow';
import { concatenateRows } from '../../../columns/concatenate.ts';
import { offsetsOfOwners } from '../../../columns/lists.ts';
import { takeRows } from '../../../columns/take.ts';
import type { Batches, Flow } from '../../../operators/operator.ts';
import { sinkOf } from '../../../plan/formats/format-reference.ts';
import { encodedIfEnough } from '../../threads/run-task.ts';
import type { Outcome, Route } from '../program.ts';
import type { Attempt } from './attempt.ts';
import { KeySample } from './key-sample.ts';
import { compilePartitioner, type PartitionsOf } from './partitioners.ts';
import { writePart } from './write-part.ts';

/** So much is shared out at a time, lest each partition get crumbs. */
const GATHERED_BYTES = 8 * 1024 * 1024;
const GATHERED_BATCHES = 64;

/** Sends a task's rows on their way. */
export async function routeRows(
  flow: Flow,
  route: Exclude<Route, { kind: 'pages' }>,
  attempt: Attempt,
): Promise<Pick<Outcome, 'sample' | 'written'>> {
  const { schema, batches } = flow;
  const { outbox, task, program, working } = attempt;
  switch (route.kind) {
    case 'parts':
      return { written: await writePart(flow, route, attempt) };
    case 'keep': {
      const sample = route.sampling === undefined ? undefined : new KeySample(route.sampling, schema);
      for await (const batch of batches) {
        sample?.add(batch);
        outbox.putRows(task.index, batch);
      }
      return { sample: sample?.keys };
    }
    case 'result':
      for await (const piece of encodedIfEnough(batches, { schema, sink: route.sink && sinkOf(route.sink) }, working)) {
        if (piece.kind === 'batch') outbox.putRows(task.index, piece.batch);
        else outbox.put(task.index, { segment: piece.segment });
      }
      return {};
    case 'count':
      for await (const _ of batches);
      return {};
    case 'gather':
      for await (const batch of batches) outbox.putRows(0, batch);
      return {};
    default: {
      const partitionsOf = compilePartitioner(route, schema, program.partitionCount);
      for await (const batch of gathered(batches)) shareOut(batch, partitionsOf, attempt);
      return {};
    }
  }
}

async function* gathered(batches: Batches): Batches {
  const held: RecordBatch[] = [];
  let bytes = 0;
  for await (const batch of batches) {
    held.push(batch);
    bytes += batch.data.byteLength;
    if (bytes < GATHERED_BYTES && held.length < GATHERED_BATCHES) continue;
    bytes = 0;
    yield concatenateRows(held.splice(0));
  }
  if (held.length > 0) yield concatenateRows(held);
}

/** A counting sort, which keeps the rows of a partition in order. */
function shareOut(batch: RecordBatch, partitionsOf: PartitionsOf, { outbox, program }: Attempt): void {
  const partitions = partitionsOf(batch);
  const { partitionCount, settings } = program;
  const offsets = offsetsOfOwners(partitions, partitionCount);
  const [rows, next] = [new Int32Array(batch.numRows), offsets.slice()];
  for (let row = 0; row < rows.length; row++) rows[next[partitions[row]]++] = row;
  for (let partition = 0; partition < partitionCount; partition++) {
    const end = offsets[partition + 1];
    for (let start = offsets[partition]; start < end; start += settings.batchRows) {
      outbox.putRows(partition, takeRows(batch, rows.subarray(start, Math.min(start + settings.batchRows, end))));
    }
  }
}
