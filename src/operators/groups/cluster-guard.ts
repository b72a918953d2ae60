import { PigpipeError } from '../../errors/pigpipe-error.ts';
import type { Reservation } from '../../memory/reservation.ts';
import type { RecordList } from '../../records/pack.ts';
import { RecordLog } from '../../records/record-log.ts';
import { RecordTable } from '../../records/record-table.ts';

/** Live input has no end, so the keys are forgotten whenever they have come to so many bytes. */
const REMEMBERED_BYTES = 4 * 1024 * 1024;

/** Refuses a key that comes back after its group has closed. */
export class ClusterGuard {
  readonly #reservation: Reservation;
  readonly #log: RecordLog;
  readonly #table: RecordTable;

  constructor(reservation: Reservation) {
    this.#reservation = reservation;
    this.#log = new RecordLog(reservation);
    this.#table = new RecordTable(reservation);
  }

  check(records: RecordList): void {
    const { heap } = this.#reservation;
    if (this.#log.blocks.reduce((sum, { length }) => sum + length, 0) > REMEMBERED_BYTES) {
      this.#table.clear();
      this.#log.clear();
    }
    const firstNumber = this.#table.count;
    const inspect = (found: number): void => {
      if (heap.kernels.areClustered(records.list, found, records.count, firstNumber)) return;
      const message = "the input of 'collected' is not clustered: a key came back after its group had closed.";
      throw new PigpipeError('BAD_INPUT', `${message} Sort the input, or leave 'collected' out.`);
    };
    heap.scoped(() => this.#table.add(records, inspect, this.#log));
    heap.kernels.clearLinks(records.list, records.count);
  }
}
