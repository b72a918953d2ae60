import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf } from '../columns/batch.ts';
import { bothValid, not } from '../columns/bitmap.ts';
import type { Warn } from '../errors/warnings.ts';
import { compileExpression } from '../expressions/compile-expression.ts';
import type { SortKey } from '../expressions/expression.ts';
import { intKey, type KeyColumn, keyLeaves } from '../records/keys.ts';
import { rowsWithoutNulls } from '../records/null-keys.ts';
import type { Rows } from '../records/pack.ts';
import { outsideKey, type RecordLayout } from '../records/unpack.ts';
import { readableColumns } from '../records/unpack-keys.ts';
import { isUnknown } from '../schema/unknown-schema.ts';
import type { Batches, Flow } from './operator.ts';

/** An input whose batches can be made into records. */
export interface KeyedInput extends RecordLayout {
  readonly batches: Batches;
  /** Which of the records' columns is the first key, if `keepsKey` was asked for. */
  readonly keyPosition: number;
  rowsOf(batch: RecordBatch): Rows;
}

interface Keying {
  readonly keys: readonly Pick<SortKey, 'expression'>[] | readonly SortKey[];
  /** Set for one of several inputs. A key with a null in it then matches none of another input. */
  readonly input?: number;
  /** Adds the first key to the values, unless it is one of them. */
  readonly keepsKey?: boolean;
  readonly dropsValues?: boolean;
  /** Leaves out of the values what can be read back from the key. */
  readonly sparesKeys?: boolean;
}

export function keyedInput(
  { schema, batches }: Flow,
  { keys, input, keepsKey, dropsValues, sparesKeys }: Keying,
  warn: Warn,
): KeyedInput {
  const evaluators = keys.map(({ expression }) => compileExpression(expression, schema));
  const first = keys[0]?.expression;
  const isColumn = first?.kind === 'field' && !isUnknown(schema);
  const addsKey = keepsKey && !isColumn;
  const columnsInKey = sparesKeys ? readableKeys(keys, schema) : [];
  return {
    batches,
    columnsInKey,
    schema: dropsValues ? new Schema() : addsKey ? new Schema([...schema.fields, evaluators[0].field]) : schema,
    keyPosition: isColumn ? Number(first.reference) : schema.fields.length,
    rowsOf(batch) {
      const columns: KeyColumn[] = evaluators.map((evaluator, index) => ({
        column: evaluator.evaluate({ batch, warn }),
        field: evaluator.field,
        descending: (keys[index] as Partial<SortKey>).descending,
      }));
      const values = dropsValues
        ? []
        : addsKey
          ? [...columnsOf(batch), columns[0].column]
          : outsideKey(columnsOf(batch), columnsInKey);
      if (input !== undefined) columns.push(separatorOfNulls(columns, input, batch.numRows));
      return { keys: keyLeaves(columns), values, rowCount: batch.numRows, input };
    },
  };
}

function readableKeys(keys: readonly Partial<SortKey>[], schema: Schema): number[] {
  const positionOf = ({ expression, descending }: Partial<SortKey>): number | undefined =>
    expression?.kind === 'field' && !descending ? Number(expression.reference) : undefined;
  return isUnknown(schema) ? [] : readableColumns(keys.map(positionOf), schema);
}

/** One more key: the input's number in the rows whose key has a null, and null in the others. */
function separatorOfNulls(keys: readonly KeyColumn[], input: number, rowCount: number): KeyColumn {
  const whole = keys.map(({ column, field }) => rowsWithoutNulls(column, field)).reduce(bothValid, undefined);
  return intKey(new Int32Array(rowCount).fill(input), whole ? not(whole) : new Uint8Array(rowCount));
}
