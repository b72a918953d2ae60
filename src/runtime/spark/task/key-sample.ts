import type { RecordBatch, Schema } from 'apache-arrow';
import { type Column, offsetsOf } from '../../../columns/column.ts';
import { takeRows } from '../../../columns/take.ts';
import type { Keys } from '../program.ts';
import { compileKeys } from './partitioners.ts';

const MOST_KEYS = 256;
/** The start of a key divides the rows nearly as well as the whole. */
const MOST_KEY_BYTES = 256;

/** The keys of every so many rows, which is the same sample in each attempt of a task. */
export class KeySample {
  keys: Uint8Array[] = [];
  readonly #keysOf: (batch: RecordBatch) => Column;
  #stride = 1;
  #rowCount = 0;

  constructor(keys: Keys, schema: Schema) {
    this.#keysOf = compileKeys(keys, schema);
  }

  add(batch: RecordBatch): void {
    const before = this.#rowCount;
    this.#rowCount += batch.numRows;
    for (; this.#rowCount > MOST_KEYS * this.#stride; this.#stride *= 2) {
      this.keys = this.keys.filter((_, index) => index % 2 === 0);
    }
    const rows: number[] = [];
    for (let row = this.keys.length * this.#stride; row < this.#rowCount; row += this.#stride) rows.push(row - before);
    if (rows.length === 0) return;
    const keys = this.#keysOf(takeRows(batch, Int32Array.from(rows)));
    const offsets = offsetsOf(keys);
    for (const index of rows.keys()) {
      const end = Math.min(offsets[index + 1], offsets[index] + MOST_KEY_BYTES);
      this.keys.push(Uint8Array.from(keys.values.subarray(offsets[index], end)));
    }
  }
}
