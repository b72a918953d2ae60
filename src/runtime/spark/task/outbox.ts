import type { RecordBatch } from 'apache-arrow';
import { packParcel } from '../../threads/parcel.ts';
import { makeBlock } from '../blocks.ts';
import type { Amount, Cargo, Note, Outcome } from '../program.ts';

/** Hands a block to the shuffle. It returns once the block has been taken. */
export type Send = (partition: number, block: Buffer) => void;

/** Addresses a task's blocks, and counts what each partition gets. */
export class Outbox {
  readonly sent = new Map<number, Amount>();
  readonly #send: Send;
  readonly #sender: { readonly task: number; readonly input: number };
  #sequence = 0;

  constructor(send: Send, task: number, input: number) {
    this.#send = send;
    this.#sender = { task, input };
  }

  putRows(partition: number, batch: RecordBatch): void {
    const parcel = packParcel(batch, (byteLength) => new ArrayBuffer(byteLength));
    if (batch.numRows > 0) this.put(partition, { parcel }, batch.numRows);
  }

  put(partition: number, value: Cargo | Note | Outcome, rows = 0): void {
    this.forward(partition, makeBlock({ ...this.#sender, sequence: this.#sequence++ }, value), rows);
  }

  forward(partition: number, block: Buffer, rows = 0): void {
    const before = this.sent.get(partition) ?? { rows: 0, bytes: 0 };
    this.sent.set(partition, { rows: before.rows + rows, bytes: before.bytes + block.length });
    this.#send(partition, block);
  }
}
