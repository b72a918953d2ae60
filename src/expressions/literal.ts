import type { Field } from 'apache-arrow';
import { decodeBoxed, unbox } from '../columns/boxed.ts';
import type { Datum } from '../columns/datum.ts';
import { slice } from '../columns/slice.ts';
import { take } from '../columns/take.ts';
import { fromValues } from '../columns/values.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { readValue } from '../formats/text/read-value.ts';
import { kindOf, nameOf, scalarField } from '../schema/arrow-fields.ts';
import type { Evaluator } from './evaluator.ts';
import type { ExpressionOf } from './expression.ts';

export function compileLiteral({ type, text, at }: Omit<ExpressionOf<'literal'>, 'kind'>): Evaluator {
  const value = text === null ? null : readValue(text, type);
  if (text !== null && value === null)
    throw new PigpipeError('TYPE_MISMATCH', `${text} does not fit a ${type}.`, { at });
  return repeating(value, scalarField(type));
}

export function compileConstant({ field, encoded }: ExpressionOf<'constant'>): Evaluator {
  return repeating(encoded === null ? null : unbox(decodeBoxed(encoded), field), field);
}

/** Only its type is known until a run puts a constant in its place. */
export function compileScalar({ field }: ExpressionOf<'scalar'>): Evaluator {
  if (!field) throw new Error('A scalar gets its field when it is resolved.');
  return {
    field,
    name: nameOf(field),
    evaluate() {
      throw new Error('A scalar is replaced by its value before it is evaluated.');
    },
  };
}

function repeating(value: Datum, field: Field): Evaluator {
  let repeated = fromValues([value], field);
  return {
    field,
    isBareNull: value === null && kindOf(field) === 'bytearray',
    evaluate({ batch: { numRows } }) {
      if (repeated.length < numRows) repeated = take(repeated, new Int32Array(numRows));
      return slice(repeated, 0, numRows);
    },
  };
}
