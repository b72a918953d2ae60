import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import type { Column } from '../columns/column.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { Reference } from '../expressions/expression.ts';
import { partitionName } from '../io/partition-paths.ts';
import { kindOf, nameOf } from '../schema/arrow-fields.ts';
import { findField } from '../schema/find-field.ts';
import { isScalar } from '../schema/pig-type.ts';
import { fieldAt } from '../schema/unknown-schema.ts';
import { printedBytes } from './printed-bytes.ts';

/** How rows are shared out among the files of a directory. */
export interface Partitioning {
  /** Of the rows in the files. */
  readonly schema: Schema;
  readonly keyCount: number;
  /** The rows as they are written, and bytearray columns that say where. */
  split(batch: RecordBatch): { rows: RecordBatch; keys: Column[] };
  /** A safe relative path, in a directory of its own. Its extension may ask for compression. */
  fileOf(values: readonly (Buffer | null)[]): string;
}

/** Hive's layout, `day=2026-01-31/city=oslo/file`. The files do not repeat those columns. */
export function hivePartitioning(whole: Schema, columns: readonly Reference[], file: string): Partitioning {
  const positions = columns.map((column) => findField(whole, column));
  const names = positions.map((position, index) => keyAt(whole, position, positions.indexOf(position) < index));
  const isKept = (_: unknown, position: number): boolean => !positions.includes(position);
  const schema = new Schema(whole.fields.filter(isKept), whole.metadata);
  if (schema.fields.length === 0) {
    throw new PigpipeError('INVALID_ARGUMENT', 'to partition by every column leaves none for the files. Keep one out.');
  }
  return {
    schema,
    keyCount: positions.length,
    split: (batch) => ({
      rows: makeBatch(schema, columnsOf(batch).filter(isKept), batch.numRows),
      keys: positions.map((position) => printedBytes(columnsOf(batch)[position], whole.fields[position])),
    }),
    fileOf: (values) => [...values.map((value, index) => partitionName(names[index], value)), file].join('/'),
  };
}

function keyAt(schema: Schema, position: number, isRepeated: boolean): string {
  const field = fieldAt(schema, position);
  const name = nameOf(field);
  if (!name) throw new PigpipeError('BAD_NAME', `cannot partition by $${position}, which has no name. Give it one.`);
  if (isRepeated) throw new PigpipeError('BAD_NAME', `cannot partition by ${quote(name)} twice.`);
  if (isScalar(kindOf(field))) return name;
  const message = `cannot partition by ${quote(name)}, which is a ${kindOf(field)}. Generate a simple column from it.`;
  throw new PigpipeError('TYPE_MISMATCH', message);
}
