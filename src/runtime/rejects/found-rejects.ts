import type { RecordBatch } from 'apache-arrow';
import { sliceRows } from '../../columns/slice.ts';
import type { WarningKind } from '../../errors/warnings.ts';
import type { Batches } from '../../operators/operator.ts';
import type { RecordProblem } from '../../sources/source.ts';
import type { Reject, TakeRejects } from './reject.ts';

/** How a stage treats bad records, where it does more than count them. */
export interface Checks {
  readonly isStrict: boolean;
  /** The reader may stop at any row, so a bad record counts only once a row after it is asked for. */
  readonly keepsPlaces: boolean;
}

/** What a source may say of a record that it has kept, which is enough to stop a strict run. */
const BLEMISHES: readonly WarningKind[] = ['failed-cast', 'invalid-utf8', 'missing-fields', 'extra-fields'];

/** Holds the bad records that a source finds while it makes a batch, and hands them on before the rows after them. */
export class FoundRejects {
  readonly #checks: Checks;
  readonly #take: TakeRejects;
  /** By how many rows of the next batch come before them. */
  #found = new Map<number, Reject[]>();

  constructor(checks: Checks, take: TakeRejects) {
    this.#checks = checks;
    this.#take = take;
  }

  covers(kind: WarningKind): boolean {
    return kind === 'bad-record' || (this.#checks.isStrict && BLEMISHES.includes(kind));
  }

  add(input: string, { message, line, text, rowsBefore = 0 }: RecordProblem): void {
    const place = this.#checks.keepsPlaces ? rowsBefore : 0;
    const rejects = this.#found.get(place) ?? [];
    rejects.push({ input, line, reason: message, text });
    this.#found.set(place, rejects);
  }

  async *among(batches: AsyncIterable<RecordBatch>): Batches {
    for await (const batch of batches) {
      let start = 0;
      for (const [place, rejects] of this.#drain()) {
        const end = Math.min(place, batch.numRows);
        if (end > start) yield sliceRows(batch, start, end - start);
        start = Math.max(start, end);
        await this.#take(rejects);
      }
      yield start === 0 ? batch : sliceRows(batch, start, batch.numRows - start);
    }
    for (const rejects of this.#drain().values()) await this.#take(rejects);
  }

  #drain(): Map<number, Reject[]> {
    const found = this.#found;
    this.#found = new Map();
    return found;
  }
}
