// Records on their way to another thread, which then has the work of unpacking them. They travel as a batch of one row.
import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import { makeColumn } from '../columns/column.ts';
import type { Arena } from '../kernels/arena.ts';
import { type Workspace, withWorkspace } from '../kernels/workspace.ts';
import { scalarField } from '../schema/arrow-fields.ts';
import { listOfBlock, type RecordBlock } from './pack.ts';
import { type RecordLayout, unpackRecords } from './unpack.ts';

const [HEADER, RECORDS] = [scalarField('bytearray', 'header'), scalarField('bytearray', 'records')];
/** The header has the count of the records, and then the positions of the columns that are in their keys. */
export const PACKED_SCHEMA: Schema = new Schema([HEADER, RECORDS]);

export function packedBatch(
  workspace: Workspace,
  { address, length, count }: RecordBlock,
  { columnsInKey = [] }: RecordLayout,
  arena?: Arena,
): RecordBatch {
  const header = new Uint8Array(Int32Array.from([count, ...columnsInKey]).buffer);
  const records = workspace.copyingInto(arena, () => workspace.get(Uint8Array, address, length));
  const columns = [header, records].map((values) =>
    makeColumn(RECORDS.type, 1, { offsets: Int32Array.of(0, values.length), values }),
  );
  return makeBatch(PACKED_SCHEMA, columns, 1);
}

export function unpackBatch(packed: RecordBatch, schema: Schema, arena?: Arena): RecordBatch {
  const [header, records] = columnsOf(packed).map(({ values }): Uint8Array => values);
  const [count, ...columnsInKey] = new Int32Array(header.slice().buffer);
  return withWorkspace((workspace) => {
    const block = { address: workspace.put(records), length: records.length, count };
    return unpackRecords(workspace, listOfBlock(workspace, block), { schema, columnsInKey }, arena);
  });
}
