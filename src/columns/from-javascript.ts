import type { RecordBatch, Schema } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { tupleOfSchema } from '../schema/nested-fields.ts';
import { isRecord } from './javascript/kind-of-value.ts';
import { valueReader } from './javascript/value-reader.ts';
import { shown, WrongValue } from './javascript/wrong-value.ts';
import { rowsOfTuples } from './lists.ts';
import { fromValues } from './values.ts';

/** Where some rows come from, for a message. */
export interface RowOrigin {
  readonly name: string;
  readonly rowsBefore: number;
  /** If the user did not declare the schema: what to do about a row that does not fit. A new key is then wrong too. */
  readonly advice?: string;
}

/** The reverse of `toRows`. A row is an object, or an array of the fields in order. */
export function fromRows(rows: readonly unknown[], schema: Schema, origin: RowOrigin): RecordBatch {
  const tuple = tupleOfSchema(schema);
  const read = valueReader(tuple, { path: [], refusesOtherKeys: origin.advice !== undefined });
  return rowsOfTuples(fromValues(mapRows(rows, origin, read), tuple), schema);
}

/** Says in which row a value was wrong. */
export function mapRows<Result>(rows: readonly unknown[], origin: RowOrigin, map: (row: object) => Result): Result[] {
  const refuse = (index: number, ...sentences: (string | undefined)[]): never => {
    const message = `row ${origin.rowsBefore + index + 1} of ${origin.name}: ${sentences.join(' ').trimEnd()}`;
    throw new PigpipeError('BAD_INPUT', message);
  };
  return Array.from(rows, (row, index) => {
    if (!isRecord(row) && !Array.isArray(row)) refuse(index, `a row is an object or an array, not ${shown(row)}.`);
    try {
      return map(row as object);
    } catch (error) {
      if (error instanceof WrongValue) refuse(index, error.message, origin.advice);
      throw error;
    }
  });
}
