import type { RecordBatch } from 'apache-arrow';
import { columnsOf } from '../../columns/batch.ts';
import type { Reducer } from '../../expressions/functions/declaration.ts';
import { type KeyColumn, keyLeaves } from '../../records/keys.ts';
import { outsideKey } from '../../records/unpack.ts';
import { readableColumns } from '../../records/unpack-keys.ts';
import type { KeyedInput } from '../keyed-input.ts';
import type { Flow } from '../operator.ts';

/** The keys of an aggregate are the columns before those that it reduces. */
export function keyColumnsOf(batch: RecordBatch, reducers: readonly Reducer[]): KeyColumn[] {
  const { fields } = batch.schema;
  return fields
    .slice(0, fields.length - reducers.length)
    .map((field, index) => ({ field, column: columnsOf(batch)[index] }));
}

export function keyedByFirstColumns({ schema, batches }: Flow, reducers: readonly Reducer[]): KeyedInput {
  const keys = schema.fields.slice(0, schema.fields.length - reducers.length);
  const columnsInKey = readableColumns([...keys.keys()], schema);
  return {
    schema,
    columnsInKey,
    batches,
    keyPosition: 0,
    rowsOf: (batch) => ({
      keys: keyLeaves(keyColumnsOf(batch, reducers)),
      values: outsideKey(columnsOf(batch), columnsInKey),
      rowCount: batch.numRows,
    }),
  };
}
