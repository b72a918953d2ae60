// A nested block's aliases are written out wherever they are used, but a bag should be sorted or filtered only once.
import type { Field } from 'apache-arrow';
import type { Column } from '../columns/column.ts';
import type { Evaluation, Evaluator } from './evaluator.ts';
import type { Expression } from './expression.ts';
import { isVolatile } from './volatile.ts';

const results = new WeakMap<Evaluation, Map<string, Column>>();

/** Shares its result with the evaluators of equal expressions, within one evaluation. */
export function evaluatedOnce(expression: Expression, evaluator: Evaluator): Evaluator {
  let key: string | null | undefined;
  return {
    ...evaluator,
    evaluate(evaluation) {
      if (key === undefined) key = isVolatile(expression) ? null : JSON.stringify(expression, essentials);
      if (key === null) return evaluator.evaluate(evaluation);
      const known = results.get(evaluation) ?? new Map<string, Column>();
      results.set(evaluation, known);
      const column = known.get(key) ?? evaluator.evaluate(evaluation);
      known.set(key, column);
      return column;
    },
  };
}

function essentials(name: string, value: unknown): unknown {
  if (name === 'at' || name === 'properties') return undefined;
  const field = value as Field | undefined;
  return field?.metadata instanceof Map ? [String(field.type), [...field.metadata], field.type.children] : value;
}
