import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import { takeRows } from '../../columns/take.ts';
import type { Arena } from '../../kernels/arena.ts';
import { nameOf, renamed } from '../../schema/arrow-fields.ts';
import type { GroupedRows } from '../groups/split-groups.ts';

/** A join holds the rows of one side, and streams the other past them. */
export interface Pairing {
  readonly schema: Schema;
  readonly holdsFirst: boolean;
  /** Whether the rows of each side that match nothing are kept. */
  readonly keepsStreamed: boolean;
  readonly keepsHeld: boolean;
  /** Gives each streamed row once or not at all, and none of the held side's columns. */
  readonly only?: 'matched' | 'unmatched';
  readonly batchRows: number;
  readonly arena?: Arena;
}

export function joinedSchema(inputs: readonly Schema[], prefixes: readonly (string | undefined)[]): Schema {
  const fields = inputs.flatMap((input, index) => input.fields.map((field) => ({ field, prefix: prefixes[index] })));
  return new Schema(
    fields.map(({ field, prefix }, position) => {
      const name = nameOf(field);
      return renamed(field, name === undefined || prefix === undefined ? name : `${prefix}::${name}`, position);
    }),
  );
}

export function sideBySide({ schema, holdsFirst }: Pairing, streamed: RecordBatch, held: RecordBatch): RecordBatch {
  const [first, second] = holdsFirst ? [held, streamed] : [streamed, held];
  return makeBatch(schema, [...columnsOf(first), ...columnsOf(second)], streamed.numRows);
}

/** The joined rows of groups that are whole on both sides. */
export function* pairGroups(pairing: Pairing, streamed: GroupedRows, held: GroupedRows): Generator<RecordBatch> {
  const { arena } = pairing;
  for (const [streamedRows, heldRows] of pairsOf(pairing, streamed.offsets, held.offsets)) {
    arena?.reset();
    yield sideBySide(pairing, takeRows(streamed.rows, streamedRows, arena), takeRows(held.rows, heldRows, arena));
  }
}

/** Row numbers for each side, in which -1 stands for the nulls beside a row that matches nothing. */
function* pairsOf(pairing: Pairing, streamed: Int32Array, held: Int32Array): Generator<[Int32Array, Int32Array]> {
  const { keepsStreamed, keepsHeld, only } = pairing;
  const [streamedCount, heldCount] = [streamed[streamed.length - 1], held[held.length - 1]];
  const capacity = Math.min(pairing.batchRows, (streamedCount + 1) * (heldCount + 1));
  const [streamedRows, heldRows] = [new Int32Array(capacity), new Int32Array(capacity)];
  let count = 0;
  for (let group = 0; group + 1 < streamed.length; group++) {
    const hasStreamed = streamed[group] < streamed[group + 1];
    const hasHeld = held[group] < held[group + 1];
    if (!hasHeld ? !keepsStreamed : !hasStreamed ? !keepsHeld : only === 'unmatched') continue;
    const lastStreamed = hasStreamed ? streamed[group + 1] - 1 : -1;
    const firstHeld = hasHeld ? held[group] : -1;
    const lastHeld = hasHeld && !only ? held[group + 1] - 1 : firstHeld;
    for (let row = hasStreamed ? streamed[group] : -1; row <= lastStreamed; row++) {
      for (let match = firstHeld; match <= lastHeld; match++) {
        streamedRows[count] = row;
        heldRows[count++] = match;
        if (count < capacity) continue;
        yield [streamedRows, heldRows];
        count = 0;
      }
    }
  }
  if (count > 0) yield [streamedRows.subarray(0, count), heldRows.subarray(0, count)];
}
