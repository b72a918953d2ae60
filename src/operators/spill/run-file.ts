import type { Extent } from '../../kernels/workspace.ts';
import type { Reservation } from '../../memory/reservation.ts';
import type { SpillFile, Stored } from '../../memory/spill-file.ts';
import { chunksOf } from '../../records/chunks.ts';
import type { RecordList } from '../../records/pack.ts';
import type { OperatorContext } from '../operator.ts';
import { mergeRuns } from './merge-runs.ts';

/** A transfer has a fixed cost, so a block is as large as still lets so many runs be merged at once. */
const USUAL_MERGED = 128;
const BLOCK_BYTES = { least: 128 * 1024, most: 1024 * 1024 };
const FEWEST_MERGED = 4;
const MOST_MERGED = 256;

/** Blocks of whole records, in the order of their keys. */
type Run = readonly Stored[];

/** Sorted runs in one spill file. */
export class RunFile {
  readonly #reservation: Reservation;
  readonly #context: OperatorContext;
  readonly #file: SpillFile;
  readonly #blockBytes: number;
  #runs: Run[] = [];

  constructor(reservation: Reservation, context: OperatorContext) {
    this.#reservation = reservation;
    this.#context = context;
    this.#file = reservation.newFile();
    const share = Math.floor(context.memory.budget.heapBytes / USUAL_MERGED);
    this.#blockBytes = Math.max(BLOCK_BYTES.least, Math.min(share, BLOCK_BYTES.most));
  }

  get runCount(): number {
    return this.#runs.length;
  }

  async addRun(lists: AsyncIterable<RecordList>): Promise<void> {
    const run: Stored[] = [];
    for await (const block of chunksOf(this.#reservation, lists, { mostBytes: this.#blockBytes })) {
      this.#context.signal.throwIfAborted();
      run.push(await this.#file.append(block));
    }
    this.#runs.push(run);
  }

  /** If a block of each run is more than the budget allows, neighbouring runs are first merged into longer ones. */
  async *merged(): AsyncGenerator<RecordList> {
    const blockBytes = this.#runs.flat().reduce((largest, { length }) => Math.max(largest, length), this.#blockBytes);
    let width = MOST_MERGED;
    while (width > FEWEST_MERGED && !this.#reservation.fits(width * blockBytes)) width--;
    while (this.#runs.length > width) {
      const runs = this.#runs;
      this.#runs = [];
      while (runs.length > 0 && this.#runs.length + runs.length > width)
        await this.addRun(this.#merge(runs.splice(0, width)));
      this.#runs = this.#runs.concat(runs);
    }
    yield* this.#merge(this.#runs);
  }

  #merge(runs: readonly Run[]): AsyncGenerator<RecordList> {
    return mergeRuns(
      this.#reservation,
      runs.map((run) => this.#read(run)),
    );
  }

  async *#read(run: Run): AsyncGenerator<Extent> {
    for (const stored of run) {
      this.#context.signal.throwIfAborted();
      // Blocks of one size take each other's places in the heap.
      const block = this.#reservation.claim(Math.max(stored.length, this.#blockBytes));
      await this.#file.read(stored, block.address);
      yield { address: block.address, length: stored.length };
      this.#reservation.free(block);
    }
  }
}
