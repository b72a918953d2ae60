import { countSet, getBit } from '../columns/bitmap.ts';
import { concatenate } from '../columns/concatenate.ts';
import { take } from '../columns/take.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { fieldOfAlternatives } from '../schema/alternatives.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { hasOrigins } from '../schema/origin.ts';
import { isScalar } from '../schema/pig-type.ts';
import { coerce, spellType } from './coerce.ts';
import { type Evaluator, isRawBytes, narrowedTo } from './evaluator.ts';
import type { ExpressionOf } from './expression.ts';
import { requireBoolean, rowsWhere } from './logic.ts';

/** A null condition gives a null, and neither branch. */
export function compileConditional(
  { operands, at }: ExpressionOf<'conditional'>,
  [test, ...values]: Evaluator[],
): Evaluator {
  const condition = requireBoolean(test, operands[0]);
  if (values.some(isRawBytes) && !values.every((value) => isScalar(kindOf(value.field)))) refuse(values, at);
  // Any Arrow type holds a null.
  const foreign = values.some(({ isBareNull }) => isBareNull)
    ? values.find(({ field }) => hasOrigins(field))
    : undefined;
  const field = foreign?.field ?? fieldOfAlternatives(values[0].field, values[1].field) ?? refuse(values, at);
  const [whenTrue, whenFalse] = values.map((value) => coerce(value, field, at));
  return {
    field,
    name: whenTrue.name,
    isBareNull: values.every((value) => value.isBareNull),
    evaluate(evaluation) {
      const outcome = condition.evaluate(evaluation);
      const [trueRows, falseRows] = [rowsWhere(outcome, true), rowsWhere(outcome, false)];
      if (countSet(trueRows, outcome.length) === outcome.length) return whenTrue.evaluate(evaluation);
      if (countSet(falseRows, outcome.length) === outcome.length) return whenFalse.evaluate(evaluation);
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

function refuse([left, right]: readonly Evaluator[], at: SourceSpan | undefined): never {
  const message = `cannot choose between ${spellType(left.field)} and ${spellType(right.field)}.`;
  throw new PigpipeError('TYPE_MISMATCH', message, { at });
}
