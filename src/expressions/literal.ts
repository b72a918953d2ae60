import { slice } from '../columns/slice.ts';
import { take } from '../columns/take.ts';
import { fromValues } from '../columns/values.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { readValue } from '../formats/text/read-value.ts';
import { scalarField } from '../schema/arrow-fields.ts';
import type { Evaluator } from './evaluator.ts';
import type { ExpressionOf } from './expression.ts';

export function compileLiteral({ type, text, at }: Omit<ExpressionOf<'literal'>, 'kind'>): Evaluator {
  const value = text === null ? null : readValue(text, type);
  if (text !== null && value === null)
    throw new PigpipeError('TYPE_MISMATCH', `${text} does not fit a ${type}.`, { at });
  const field = scalarField(type);
  let repeated = fromValues([value], field);
  return {
    field,
    evaluate({ batch: { numRows } }) {
      if (repeated.length < numRows) repeated = take(repeated, new Int32Array(numRows));
      return slice(repeated, 0, numRows);
    },
  };
}
