// Records on their way to another thread, which then has the work of unpacking them. They travel as a batch of one row.
import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import { makeColumn } from '../columns/column.ts';
import type { Arena } from '../kernels/arena.ts';
import { type Workspace, withWorkspace } from '../kernels/workspace.ts';
import { scalarField } from '../schema/arrow-fields.ts';
import { listOfBlock, type RecordBlock } from './pack.ts';
import { type RecordLayout, unpackRecords } from './unpack.ts';

const [COUNT, RECORDS] = [scalarField('int', 'count'), scalarField('bytearray', 'records')];
export const PACKED_SCHEMA: Schema = new Schema([COUNT, RECORDS]);

export function packedBatch(workspace: Workspace, { address, length, count }: RecordBlock, arena?: Arena): RecordBatch {
  const values = workspace.copyingInto(arena, () => workspace.get(Uint8Array, address, length));
  const records = makeColumn(RECORDS.type, 1, { offsets: Int32Array.of(0, length), values });
  return makeBatch(PACKED_SCHEMA, [makeColumn(COUNT.type, 1, { values: Int32Array.of(count) }), records], 1);
}

export function unpackBatch(packed: RecordBatch, layout: RecordLayout, arena?: Arena): RecordBatch {
  const [counts, { values }] = columnsOf(packed);
  return withWorkspace((workspace) => {
    const block = { address: workspace.put(values), length: values.length, count: counts.values[0] };
    return unpackRecords(workspace, listOfBlock(workspace, block), layout, arena);
  });
}
