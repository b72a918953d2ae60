import type { RecordBatch } from 'apache-arrow';
import { concatenateRows } from '../../columns/concatenate.ts';
import { takeRows } from '../../columns/take.ts';
import { StreamInput } from '../../io/stream-input.ts';
import { MEBIBYTE } from '../../memory/size.ts';
import type { BoundLoad } from '../../plan/bound-plan.ts';
import type { Run } from '../run.ts';
import { runStage } from '../stage.ts';
import { type Rows, rowCountOf } from './example.ts';

const BATCH_ROWS = 1024;
const MOST_BYTES = 16 * MEBIBYTE;
/** How long live input is waited for, once it has given something. */
const PATIENCE_MS = 1000;

/** The first rows of a load, from which examples are picked. It reads no more of them than it is asked to. */
export class Pool {
  readonly #batches: AsyncIterator<RecordBatch>;
  readonly #isLive: boolean;
  #rows: Rows = [];
  #bytes = 0;
  #waitedMs = 0;
  #isFull = false;

  constructor({ source, scan, files }: BoundLoad, run: Run) {
    const stage = { source, scan, steps: [], batchRows: BATCH_ROWS, isBorrowed: false };
    const splits = files.map((input) => ({ input, start: 0, end: Number.POSITIVE_INFINITY }));
    this.#batches = runStage(stage, splits, run.newTally(), run.signal)[Symbol.asyncIterator]();
    this.#isLive = files.some((input) => input instanceof StreamInput);
  }

  /** Gives how many of that many rows there are. */
  async fill(wanted: number): Promise<number> {
    const batches = [...this.#rows];
    while (!this.#isFull && rowCountOf(batches) < wanted) {
      const batch = await this.#next(batches.length > 0);
      if (batch) batches.push(batch);
      this.#bytes += batch?.data.byteLength ?? 0;
      this.#isFull = !batch || this.#bytes >= MOST_BYTES;
    }
    if (batches.length > 0) this.#rows = [concatenateRows(batches)];
    return Math.min(wanted, rowCountOf(batches));
  }

  take(rows: readonly number[]): Rows {
    return rows.length === 0 ? [] : [takeRows(this.#rows[0], Int32Array.from(rows))];
  }

  /** A read of live input may still be under way; it ends with the run. */
  async close(): Promise<void> {
    const closing = this.#batches.return?.().catch(() => {});
    if (!this.#isLive) await closing;
  }

  async #next(hasRows: boolean): Promise<RecordBatch | undefined> {
    if (!this.#isLive || !hasRows) return (await this.#batches.next()).value;
    const started = Date.now();
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>((resolve) => {
      timer = setTimeout(() => resolve(undefined), Math.max(0, PATIENCE_MS - this.#waitedMs));
    });
    try {
      return (await Promise.race([this.#batches.next(), late]))?.value;
    } finally {
      clearTimeout(timer);
      this.#waitedMs += Date.now() - started;
    }
  }
}
