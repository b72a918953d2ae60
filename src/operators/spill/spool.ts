import type { RecordBatch, Schema } from 'apache-arrow';
import { columnsOf } from '../../columns/batch.ts';
import type { Extent } from '../../kernels/workspace.ts';
import type { Reservation } from '../../memory/reservation.ts';
import type { SpillFile, Stored } from '../../memory/spill-file.ts';
import { listOfBlock, packRecords } from '../../records/pack.ts';
import { unpackRecords } from '../../records/unpack.ts';
import type { Batches } from '../operator.ts';

/** A batch's records, in the heap or on disk. */
interface Parcel {
  readonly count: number;
  readonly place: Extent | Stored;
}

/** A queue of batches that overflows to disk. */
export class Spool {
  readonly #reservation: Reservation;
  readonly #schema: Schema;
  readonly #file: SpillFile;
  readonly #parcels: Parcel[] = [];

  constructor(reservation: Reservation, schema: Schema) {
    this.#reservation = reservation;
    this.#schema = schema;
    this.#file = reservation.newFile();
  }

  get isEmpty(): boolean {
    return this.#parcels.length === 0;
  }

  async push(batch: RecordBatch): Promise<void> {
    const { heap } = this.#reservation;
    const count = batch.numRows;
    if (count === 0) return;
    const block = heap.scoped(() => {
      const records = packRecords(heap, { keys: [], values: columnsOf(batch), rowCount: count });
      const copy = this.#reservation.claim(records.length);
      heap.copy(records, copy.address);
      return copy;
    });
    const place = this.#reservation.fits(0) ? block : await this.#file.append(block);
    if (place !== block) this.#reservation.free(block);
    this.#parcels.push({ count, place });
  }

  /** Takes the first batch out. */
  async shift(): Promise<RecordBatch> {
    const [parcel] = this.#parcels.splice(0, 1);
    const batch = await this.#unpack(parcel);
    this.#free(parcel);
    return batch;
  }

  /** Gives every batch, and keeps them. */
  async *replay(): Batches {
    for (const parcel of this.#parcels) yield await this.#unpack(parcel);
  }

  clear(): void {
    for (const parcel of this.#parcels.splice(0)) this.#free(parcel);
    this.#file.rewind();
  }

  #free({ place }: Parcel): void {
    if ('address' in place) this.#reservation.free(place);
  }

  async #unpack({ count, place }: Parcel): Promise<RecordBatch> {
    const { heap } = this.#reservation;
    const block = 'address' in place ? place : this.#reservation.claim(place.length);
    if ('position' in place) await this.#file.read(place, block.address);
    const batch = heap.scoped(() =>
      unpackRecords(heap, listOfBlock(heap, { ...block, count }), { schema: this.#schema }),
    );
    if (block !== place) this.#reservation.free(block);
    return batch;
  }
}
