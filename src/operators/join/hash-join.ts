import type { RecordBatch, Schema } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import { isSequence, sequence } from '../../columns/lists.ts';
import { nullColumn, takeRows } from '../../columns/take.ts';
import type { Address } from '../../kernels/workspace.ts';
import type { Reservation } from '../../memory/reservation.ts';
import { batchesOfLists, listsOfBlocks } from '../../records/chunks.ts';
import { listOfBlock, packRecords, type RecordList } from '../../records/pack.ts';
import type { RecordLog } from '../../records/record-log.ts';
import { RecordTable } from '../../records/record-table.ts';
import { unpackRecords } from '../../records/unpack.ts';
import type { KeyedInput } from '../keyed-input.ts';
import { type Batches, pause } from '../operator.ts';
import { type Pairing, sideBySide } from './pairing.ts';

/** Of the held side's rows in one batch. */
const BATCH_BYTES = 2 * 1024 * 1024;

/** The held side, all in memory. */
interface Held {
  readonly log: RecordLog;
  readonly schema: Schema;
}

/** Looks up each streamed row as it comes, so those keep their order. */
export async function* hashJoin(
  held: Held,
  streamed: KeyedInput,
  pairing: Pairing,
  reservation: Reservation,
  signal: AbortSignal,
): Batches {
  const { heap } = reservation;
  const table = new RecordTable(reservation);
  table.grow(held.log.count);
  for (const block of held.log.blocks) {
    heap.scoped(() => {
      const records = listOfBlock(heap, block);
      table.add(records, (firsts) => heap.kernels.chainRecords(records.list, firsts, records.count));
    });
    await pause(signal);
  }
  for await (const batch of streamed.batches) {
    const keys = { ...streamed.rowsOf(batch), values: [] };
    const matches = reservation.claim(4 * batch.numRows);
    heap.scoped(() => table.find(packRecords(heap, keys), matches.address));
    if (pairing.only) yield* rowsByOutcome(batch, heap.int32s(matches.address, batch.numRows), pairing);
    else yield* joinMatches(batch, matches.address, held, pairing, reservation);
    reservation.free(matches);
  }
  if (pairing.keepsHeld) yield* unmatchedHeld(held, streamed.schema, pairing, reservation);
}

function rowsByOutcome(batch: RecordBatch, matches: Int32Array, { only, schema }: Pairing): RecordBatch[] {
  const rows = sequence(batch.numRows).filter((row) => (matches[row] !== 0) === (only === 'matched'));
  return rows.length > 0 ? [makeBatch(schema, takeRows(batch, rows).data.children, rows.length)] : [];
}

function* joinMatches(
  batch: RecordBatch,
  matches: Address,
  held: Held,
  pairing: Pairing,
  { heap }: Reservation,
): Generator<RecordBatch> {
  const { keepsStreamed, keepsHeld, arena } = pairing;
  const most = pairing.batchRows;
  let firstRow = 0;
  const next = (): RecordBatch | undefined => {
    const [rowsAt, list, room] = [heap.allocate(4 * most), heap.allocate(4 * most), heap.allocate(BATCH_BYTES)];
    const count = heap.kernels.pairMatches(
      matches,
      firstRow,
      batch.numRows,
      keepsStreamed,
      keepsHeld,
      most,
      rowsAt,
      list,
      room,
      room + BATCH_BYTES,
    );
    if (count === 0) return undefined;
    const rows = heap.int32s(rowsAt, count).slice();
    firstRow = rows[count - 1];
    const isEachOnce = count === batch.numRows && isSequence(rows);
    arena?.reset();
    return sideBySide(
      pairing,
      isEachOnce ? batch : takeRows(batch, rows, arena),
      unpackRecords(heap, { list, count }, held, arena),
    );
  };
  for (let joined = heap.scoped(next); joined; joined = heap.scoped(next)) yield joined;
}

async function* unmatchedHeld(held: Held, streamed: Schema, pairing: Pairing, reservation: Reservation): Batches {
  function* unmatched(): Generator<RecordList> {
    for (const { list, count } of listsOfBlocks(reservation, held.log.blocks))
      yield { list, count: reservation.heap.kernels.keepUnmatched(list, count) };
  }
  for await (const rows of batchesOfLists(reservation, unmatched(), held, pairing)) {
    const nulls = streamed.fields.map((field) => nullColumn(field, rows.numRows));
    yield sideBySide(pairing, makeBatch(streamed, nulls, rows.numRows), rows);
  }
}
