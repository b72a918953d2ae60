import { inspect } from 'node:util';
import type { Field, RecordBatch, Schema } from 'apache-arrow';
import type { Datum } from '../../columns/datum.ts';
import type { RowOrigin } from '../../columns/from-javascript.ts';
import { isRecord } from '../../columns/javascript/kind-of-value.ts';
import { valueReader } from '../../columns/javascript/value-reader.ts';
import { shown, WrongValue } from '../../columns/javascript/wrong-value.ts';
import { rowsOfTuples } from '../../columns/lists.ts';
import { fromValues } from '../../columns/values.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { isOpenTuple, membersOf, tupleOfSchema } from '../../schema/nested-fields.ts';
import type { ReadContext } from '../source.ts';

export type RowContext = Pick<ReadContext, 'checksEveryField' | 'warn'>;

export const isRow = (item: unknown): item is object => isRecord(item) || Array.isArray(item);

/** `fromRows` by the policy for bad records. An item's number is its line. */
export function checkedRows(
  items: readonly unknown[],
  schema: Schema,
  origin: RowOrigin,
  context: RowContext,
): RecordBatch {
  const tuple = tupleOfSchema(schema);
  const read = valueReader(tuple, { path: [], refusesOtherKeys: origin.advice !== undefined });
  const rows: Datum[] = [];
  const reject = (item: unknown, line: number, message: string): void =>
    context.warn('bad-record', () => ({ message, line, text: textOf(item), rowsBefore: rows.length }));

  function settle(item: object, line: number, { message }: WrongValue): void {
    const fitsWidth = !isOpenTuple(tuple) && (!Array.isArray(item) || item.length === membersOf(tuple).length);
    if (origin.advice && !context.checksEveryField) {
      throw new PigpipeError('BAD_INPUT', `row ${line} of ${origin.name}: ${message} ${origin.advice}`);
    }
    if (context.checksEveryField || !fitsWidth) reject(item, line, message);
    else
      rows.push(withNulls(item, tuple, (problem) => context.warn('failed-cast', () => ({ message: problem, line }))));
  }

  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const line = origin.rowsBefore + index + 1;
    try {
      if (isRow(item)) rows.push(read(item));
      else reject(item, line, `a row is an object or an array, not ${shown(item)}.`);
    } catch (error) {
      if (!(error instanceof WrongValue)) throw error;
      settle(item as object, line, error);
    }
  }
  return rowsOfTuples(fromValues(rows, tuple), schema);
}

/** A row with a null for each column whose value does not fit. */
function withNulls(row: object, tuple: Field, report: (problem: string) => void): Datum[] {
  return membersOf(tuple).map((field, position) => {
    const isInherited = field.name in Object.prototype && !Object.hasOwn(row, field.name);
    const value = Array.isArray(row) ? row[position] : isInherited ? null : Reflect.get(row, field.name);
    try {
      return valueReader(field, { path: [field.name] })(value);
    } catch (error) {
      if (!(error instanceof WrongValue)) throw error;
      report(error.message);
      return null;
    }
  });
}

function textOf(item: unknown): string {
  const whole = Number.POSITIVE_INFINITY;
  return inspect(item, { depth: 20, compact: true, breakLength: whole, maxArrayLength: whole, maxStringLength: whole });
}
