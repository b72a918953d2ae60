import type { Batches } from '../../operators/operator.ts';
import type { Piece } from '../encode.ts';
import type { Run } from '../run.ts';
import type { Tally } from '../tally.ts';
import { type Parcel, packParcel } from './parcel.ts';
import { Scheduler } from './scheduler.ts';
import { SpareBuffers } from './spare-buffers.ts';
import type { ParallelWork } from './work.ts';
import { hasWorker } from './worker-pool.ts';

const FEWEST_BYTES_SENT = 256 * 1024;

/** Has the workers encode what the calling thread's operators give, while those go on to the next batch. */
export async function* encodeInParallel(
  batches: Batches,
  work: ParallelWork,
  tally: Tally,
  { threads, signal, tuning }: Run,
): AsyncGenerator<Piece> {
  const spares = new SpareBuffers();
  const scheduler = new Scheduler<Parcel>(work, signal, false);
  async function* parcels(): AsyncGenerator<Parcel> {
    let bytesToWaitFor = hasWorker() ? Math.min(FEWEST_BYTES_SENT, tuning.taskBytes) : tuning.taskBytes;
    for await (const batch of batches) {
      bytesToWaitFor -= batch.data.byteLength;
      // A small result is done before a worker could start.
      if (bytesToWaitFor <= 0) {
        bytesToWaitFor = Number.POSITIVE_INFINITY;
        const started = scheduler.startWorkers(threads - 1);
        if (tuning.waitsForWorkers) await started;
      }
      yield packParcel(batch, spares.take);
    }
  }
  for await (const [, events] of scheduler.run({ tasks: parcels() })) {
    for await (const event of events) {
      tally.add(event.report, 0);
      if (event.kind === 'failed') throw event.error;
      if (event.kind === 'segment') yield event;
      if (event.kind === 'done') spares.add(event.spare);
    }
  }
  tally.threads = scheduler.threadsUsed;
}
