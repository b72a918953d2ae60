import { fstatSync, readSync } from 'node:fs';
import type { Schema } from 'apache-arrow';
import { type Batches, pause } from '../../../operators/operator.ts';
import { openParcel, type Parcel } from '../../threads/parcel.ts';
import { ADDRESS_BYTES, type Address, addressOf, compareAddresses, valueOfBlock } from '../blocks.ts';
import { FRAME_HEADER_BYTES, readFrameHeader } from '../frames.ts';

interface Entry extends Address {
  readonly position: number;
  readonly length: number;
}

/** A file of frames, in which blocks lie as they came out of a shuffle. Only their addresses are held. */
export class BlockFile {
  /** The frames before the blocks. */
  readonly preamble: Buffer[] = [];
  readonly #descriptor: number;
  readonly #entries: Entry[] = [];

  constructor(descriptor: number, preambleFrames = 0) {
    this.#descriptor = descriptor;
    const { size } = fstatSync(descriptor);
    for (let start = 0; start < size; ) {
      const head = this.#read(start, Math.min(FRAME_HEADER_BYTES + ADDRESS_BYTES, size - start));
      const [position, { length }] = [start + FRAME_HEADER_BYTES, readFrameHeader(head)];
      if (this.preamble.length < preambleFrames) this.preamble.push(this.#read(position, length));
      else this.#entries.push({ ...addressOf(head.subarray(FRAME_HEADER_BYTES)), position, length });
      start = position + length;
    }
    this.#entries.sort(compareAddresses);
  }

  /** In order; those of one input, or all. */
  *blocks(wanted?: number): Generator<Buffer> {
    for (const { input, position, length } of this.#entries) {
      if (wanted === undefined || input === wanted) yield this.#read(position, length);
    }
  }

  async *batches(input: number, schema: Schema, signal: AbortSignal): Batches {
    for (const block of this.blocks(input)) {
      yield openParcel(valueOfBlock<{ parcel: Parcel }>(block).parcel, schema);
      await pause(signal);
    }
  }

  #read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    for (let done = 0; done < length; ) {
      const count = readSync(this.#descriptor, bytes, done, length - done, position + done);
      if (count === 0) throw new Error('a file of blocks is cut short');
      done += count;
    }
    return bytes;
  }
}
