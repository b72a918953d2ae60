import { getBit } from '../columns/bitmap.ts';
import { concatenate } from '../columns/concatenate.ts';
import { take } from '../columns/take.ts';
import { fromValues, toValues } from '../columns/values.ts';
import { isZoned } from '../schema/arrow-fields.ts';
import { castToCommonKind } from './cast.ts';
import { type Evaluator, narrowedTo } from './evaluator.ts';
import type { ExpressionOf } from './expression.ts';
import { requireBoolean, rowsWhere } from './logic.ts';

/** A null condition gives a null, and neither branch. */
export function compileConditional(
  { operands, at }: ExpressionOf<'conditional'>,
  [test, ...values]: Evaluator[],
): Evaluator {
  const condition = requireBoolean(test, operands[0]);
  const { left, right } = castToCommonKind(values, { action: 'choose between', at });
  const [whenTrue, whenFalse] = [zonedLike(left, right), zonedLike(right, left)];
  return {
    field: whenTrue.field,
    name: whenTrue.name,
    evaluate(evaluation) {
      const outcome = condition.evaluate(evaluation);
      const [trueRows, falseRows] = [rowsWhere(outcome, true), rowsWhere(outcome, false)];
      const candidates = concatenate([
        whenTrue.evaluate(narrowedTo(evaluation, trueRows)),
        whenFalse.evaluate(narrowedTo(evaluation, falseRows)),
      ]);
      return take(candidates, choices(trueRows, falseRows, outcome.length));
    },
  };
}

function choices(trueRows: Uint8Array, falseRows: Uint8Array, length: number): Int32Array {
  const rows = new Int32Array(length).fill(-1);
  for (let row = 0; row < length; row++) {
    if (getBit(trueRows, row)) rows[row] = row;
    else if (getBit(falseRows, row)) rows[row] = length + row;
  }
  return rows;
}

/** If one branch has datetimes with offsets, the other needs the same layout. */
function zonedLike(branch: Evaluator, { field }: Evaluator): Evaluator {
  if (isZoned(branch.field) || !isZoned(field)) return branch;
  const evaluate: Evaluator['evaluate'] = (evaluation) =>
    fromValues(toValues(branch.evaluate(evaluation), branch.field), field);
  return { field, name: branch.name, evaluate };
}
