import type { RecordBatch } from 'apache-arrow';
import type { Datum } from '../columns/datum.ts';
import { sliceRows } from '../columns/slice.ts';
import { Monitor, onAbort } from '../io/waiting.ts';

/** How long results wait for those of later rows, to go on in one batch with them. */
const GATHER_MS = 10;
const MOST_ROWS_AHEAD = 8192;

/** A batch's calls. `start` gives nothing for a row that needs none. */
export interface BatchOfCalls {
  readonly batch: RecordBatch;
  start(row: number): Promise<Datum> | undefined;
}

interface Progress {
  readonly batch: RecordBatch;
  readonly results: (Datum | undefined)[];
  /** How many of the first rows have their results, and how many of those have gone on. */
  done: number;
  given: number;
}

/** Keeps some calls under way, whatever batch they belong to, and gives their results in the order of the rows. */
export class OrderedCalls {
  readonly #concurrency: number;
  readonly #stop: AbortController;
  readonly #monitor = new Monitor();
  readonly #queue: Progress[] = [];
  #running = 0;
  #rowsAhead = 0;
  /** How far calls may run ahead of the reader. It starts small, so that a limit further on wastes few of them. */
  #window: number;
  #inputEnded = false;

  /** The first failure aborts `stop`. */
  constructor(concurrency: number, stop: AbortController) {
    this.#concurrency = concurrency;
    this.#window = 2 * concurrency;
    this.#stop = stop;
    onAbort(stop.signal, () => this.#monitor.notify());
  }

  async *results(input: AsyncIterable<BatchOfCalls>): AsyncGenerator<{ rows: RecordBatch; results: Datum[] }> {
    this.#startAll(input).catch((error) => this.#stop.abort(error));
    for (;;) {
      await this.#until(() => (this.#queue[0] ? this.#queue[0].done > this.#queue[0].given : this.#inputEnded));
      const [first] = this.#queue;
      if (!first) return;
      await this.#gather(first);
      const { batch, results, given, done } = first;
      first.given = done;
      if (done === batch.numRows) this.#queue.shift();
      yield { rows: sliceRows(batch, given, done - given), results: results.slice(given, done) as Datum[] };
      this.#rowsAhead -= done - given;
      this.#window = Math.min(this.#window + done - given, Math.max(MOST_ROWS_AHEAD, 2 * this.#concurrency));
      this.#monitor.notify();
    }
  }

  async #gather(first: Progress): Promise<void> {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      this.#monitor.notify();
    }, GATHER_MS);
    try {
      await this.#until(
        () => isLate || first.done === first.batch.numRows || first.done - first.given >= this.#window / 2,
      );
    } finally {
      clearTimeout(timer);
    }
  }

  async #startAll(input: AsyncIterable<BatchOfCalls>): Promise<void> {
    const hasRoom = (): boolean => this.#running < this.#concurrency && this.#rowsAhead < this.#window;
    for await (const { batch, start } of input) {
      const progress: Progress = { batch, results: new Array(batch.numRows), done: 0, given: 0 };
      if (batch.numRows > 0) this.#queue.push(progress);
      for (let row = 0; row < batch.numRows; row++) {
        if (!hasRoom()) await this.#until(hasRoom);
        this.#stop.signal.throwIfAborted();
        this.#follow(start(row), progress, row);
      }
    }
    this.#inputEnded = true;
    this.#monitor.notify();
  }

  #follow(call: Promise<Datum> | undefined, progress: Progress, row: number): void {
    const settle = (result: Datum): void => {
      progress.results[row] = result;
      while (progress.results[progress.done] !== undefined) progress.done++;
      this.#running--;
      this.#monitor.notify();
    };
    this.#running++;
    this.#rowsAhead++;
    if (call) call.then(settle, (error) => this.#stop.abort(error));
    else settle(null);
  }

  async #until(condition: () => boolean): Promise<void> {
    await this.#monitor.until(() => this.#stop.signal.aborted || condition());
    this.#stop.signal.throwIfAborted();
  }
}
