// States that are numbers lie at the end of a record, where a kernel can merge a column's values into them.
import type { RecordBatch, Schema } from 'apache-arrow';
import { columnsOf } from '../../columns/batch.ts';
import { validityOf } from '../../columns/column.ts';
import { numberTypeOf } from '../../columns/number-type.ts';
import { putOptional } from '../../columns/spans.ts';
import type { Reducer } from '../../expressions/functions/declaration.ts';
import { MAXIMUM, MINIMUM, SUM } from '../../kernels/constants.ts';
import type { Workspace } from '../../kernels/workspace.ts';
import { packRecords, type RecordList, widthOf } from '../../records/pack.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import type { KeyedInput } from '../keyed-input.ts';

const KERNEL_REDUCERS = { sum: SUM, min: MINIMUM, max: MAXIMUM };

export interface NumberReducer {
  readonly type: number;
  readonly reducer: number;
  /** Of its column. */
  readonly position: number;
  readonly width: number;
  /** Where the state is, counted back from the end of a record. */
  readonly fromEnd: number;
}

/** Undefined unless every state is such a number. */
export function numberReducersOf(reducers: readonly Reducer[], { fields }: Schema): NumberReducer[] | undefined {
  const found: NumberReducer[] = [];
  let fromEnd = 0;
  for (const [index, reducer] of reducers.toReversed().entries()) {
    const position = fields.length - 1 - index;
    const field = fields[position];
    const type = numberTypeOf(kindOf(field));
    if (type === undefined || typeof reducer !== 'string') return undefined;
    const width = widthOf(field.type);
    fromEnd += 1 + width;
    found.push({ type, reducer: KERNEL_REDUCERS[reducer], position, width, fromEnd });
  }
  return found;
}

/** A batch as records whose states are still empty. */
export interface Contribution {
  readonly records: RecordList;
  /** Merges the values of the rows from `first` on into the listed records, one for each. */
  mergeInto(targets: RecordList, first: number): void;
}

export function contributionOf(
  workspace: Workspace,
  batch: RecordBatch,
  input: KeyedInput,
  reducers: readonly NumberReducer[],
): Contribution {
  const rows = input.rowsOf(batch);
  const values = rows.values.slice(0, rows.values.length - reducers.length);
  const columns = reducers.map((reducer) => {
    const column = columnsOf(batch)[reducer.position];
    return { ...reducer, values: workspace.put(column.values), validity: putOptional(workspace, validityOf(column)) };
  });
  return {
    records: packRecords(workspace, { ...rows, values, blankBytes: reducers.at(-1)?.fromEnd }),
    mergeInto({ list, count }, first) {
      for (const { type, reducer, values, width, validity, fromEnd } of columns) {
        const [valuesAt, validityAt] = [values + first * width, validity && validity + first / 8];
        workspace.kernels.reduceIntoRecords(type, reducer, valuesAt, validityAt, count, list, fromEnd);
      }
    },
  };
}
