import { type Field, Schema } from 'apache-arrow';
import { makeBatch } from '../columns/batch.ts';
import { box, encodeBoxed } from '../columns/boxed.ts';
import type { Datum } from '../columns/datum.ts';
import { toValues } from '../columns/values.ts';
import type { Warn } from '../errors/warnings.ts';
import { compileExpression } from './compile-expression.ts';
import type { Expression } from './expression.ts';

/** The value of an expression that reads no field. */
export function evaluateConstant(expression: Expression, warn: Warn): Datum {
  const schema = new Schema();
  const evaluator = compileExpression(expression, schema);
  return toValues(evaluator.evaluate({ batch: makeBatch(schema, [], 1), warn }), evaluator.field)[0];
}

export function constantNode(value: Datum, field: Field): Expression {
  const boxed = box(value, field);
  return { kind: 'constant', field, encoded: boxed && encodeBoxed(boxed) };
}
