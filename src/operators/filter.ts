import type { RecordBatch, Schema } from 'apache-arrow';
import { setPositions } from '../columns/bitmap.ts';
import { takeRows } from '../columns/take.ts';
import type { Warn } from '../errors/warnings.ts';
import { batchCutter } from '../expressions/batch-pieces.ts';
import { compileCondition } from '../expressions/compile-expression.ts';
import type { Expression } from '../expressions/expression.ts';
import { rowsWhere } from '../expressions/logic.ts';
import { type Operator, sameSchema } from './operator.ts';
import type { StepOf } from './steps.ts';

/** Gives the numbers of a batch's rows in which the condition is true, and neither false nor null. */
export function rowSelector(condition: Expression, schema: Schema, warn: Warn): (batch: RecordBatch) => Int32Array {
  const evaluator = compileCondition(condition, schema);
  const cut = batchCutter([condition]);
  const select = (batch: RecordBatch): Int32Array =>
    setPositions(rowsWhere(evaluator.evaluate({ batch, warn }), true), batch.numRows);
  return (batch) => {
    let kept: Int32Array | undefined;
    let [start, count] = [0, 0];
    for (const piece of cut(batch)) {
      if (piece.numRows === batch.numRows) return select(batch);
      kept ??= new Int32Array(batch.numRows);
      for (const row of select(piece)) kept[count++] = start + row;
      start += piece.numRows;
    }
    return kept?.subarray(0, count) ?? new Int32Array();
  };
}

export const filter: Operator<StepOf<'filter'>> = {
  schema: sameSchema,
  async *run({ condition }, [{ schema, batches }], { warn }) {
    const select = rowSelector(condition, schema, warn);
    for await (const batch of batches) {
      const rows = select(batch);
      if (rows.length > 0) yield rows.length === batch.numRows ? batch : takeRows(batch, rows);
    }
  },
};
