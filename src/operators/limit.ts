import { sliceRows } from '../columns/slice.ts';
import { type Batches, Operator } from './operator.ts';

/** Lets go of its input as soon as it has its rows. */
export class Limit extends Operator {
  readonly #count: number;

  constructor(count: number) {
    super();
    this.#count = count;
  }

  async *apply(batches: Batches): Batches {
    let wanted = this.#count;
    if (wanted === 0) return;
    for await (const batch of batches) {
      yield sliceRows(batch, 0, Math.min(wanted, batch.numRows));
      wanted -= batch.numRows;
      if (wanted <= 0) return;
    }
  }
}
