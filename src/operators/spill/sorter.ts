import { yieldIfDue } from '../../io/yield-if-due.ts';
import type { Reservation } from '../../memory/reservation.ts';
import { chunksOf } from '../../records/chunks.ts';
import type { RecordList, Rows } from '../../records/pack.ts';
import { RecordLog } from '../../records/record-log.ts';
import { bytesToSort, sortRecords } from '../../records/sort-records.ts';
import type { OperatorContext } from '../operator.ts';
import { RunFile } from './run-file.ts';

/** Sorting fewer rows than this to drop some of them would cost more than it saves. */
const FEWEST_TO_TRIM = 16_384;

/** The one external sort: stable, in memory while the budget allows, and through sorted runs on disk after that. */
export class Sorter {
  /** The records that have not been spilled. */
  log: RecordLog;
  readonly #reservation: Reservation;
  readonly #context: OperatorContext;
  readonly #runs: RunFile;
  readonly #wanted: number;

  /** `wanted` says that only so many of the first records will be read, so that the rest need not be kept. */
  constructor(reservation: Reservation, context: OperatorContext, wanted = Number.POSITIVE_INFINITY) {
    this.log = new RecordLog(reservation);
    this.#reservation = reservation;
    this.#context = context;
    this.#runs = new RunFile(reservation, context);
    this.#wanted = wanted;
  }

  get hasSpilled(): boolean {
    return this.#runs.runCount > 0;
  }

  async add(rows: Rows): Promise<void> {
    this.log.pack(rows);
    const isFull = (): boolean => !this.#reservation.fits(bytesToSort(this.log.count));
    if (this.log.count > 2 * this.#wanted && (this.log.count >= FEWEST_TO_TRIM || isFull())) await this.#trim();
    if (isFull()) await this.spill();
  }

  async spill(): Promise<void> {
    if (this.log.count > 0) await this.#runs.addRun(this.#takeSorted());
  }

  /** All the records in order. Each list, and its records, last until the next is asked for. */
  async *sorted(): AsyncGenerator<RecordList> {
    if (!this.hasSpilled) return yield* this.#takeSorted();
    await this.spill();
    yield* this.#runs.merged();
  }

  async #trim(): Promise<void> {
    const kept = new RecordLog(this.#reservation);
    for await (const block of chunksOf(this.#reservation, this.#takeSorted())) kept.append(block);
    this.log = kept;
  }

  async *#takeSorted(): AsyncGenerator<RecordList> {
    const { blocks, count } = this.log;
    const room = this.#reservation.claim(bytesToSort(count));
    let left = this.#wanted;
    for (const placed of sortRecords(this.#reservation.heap, blocks, room.address)) {
      if (placed.count > 0) yield { list: placed.list, count: Math.min(placed.count, left) };
      left -= placed.count;
      if (left <= 0) break;
      await yieldIfDue();
      this.#context.signal.throwIfAborted();
    }
    this.#reservation.free(room);
    this.log.clear();
  }
}
