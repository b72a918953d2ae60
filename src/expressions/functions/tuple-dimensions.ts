import { makeColumn } from '../../columns/column.ts';
import { concatenate } from '../../columns/concatenate.ts';
import { listColumn, sequence } from '../../columns/lists.ts';
import { take } from '../../columns/take.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { kindOf, renamed } from '../../schema/arrow-fields.ts';
import { bagField, dynamicField, elementOf, tupleField } from '../../schema/nested-fields.ts';
import { withoutOrigins } from '../../schema/origin.ts';
import { coerce } from '../coerce.ts';
import type { Evaluator } from '../evaluator.ts';
import type { ExpressionOf } from '../expression.ts';
import { compileLiteral } from '../literal.ts';
import { orElse } from '../tuple-columns.ts';

const MOST_DIMENSIONS = 12;

/** For each tuple of the bag, whether each dimension has its value there. */
type Levels = (count: number) => boolean[][];

export const cubeLevels: Levels = (count) =>
  Array.from({ length: 2 ** count }, (_, level) =>
    Array.from({ length: count }, (_, dimension) => ((level >> (count - 1 - dimension)) & 1) === 0),
  );

export const rollupLevels: Levels = (count) =>
  Array.from({ length: count + 1 }, (_, level) => Array.from({ length: count }, (_, at) => at < count - level));

/** A null chararray becomes `unknown`, to tell it from a dimension that is left out. */
export function compileDimensions(
  operands: readonly Evaluator[],
  { name, settings, at }: ExpressionOf<'call'>,
  levelsOf: Levels,
): Evaluator {
  if (operands.some(({ spreads }) => spreads) || (levelsOf === cubeLevels && operands.length > MOST_DIMENSIONS)) {
    throw new PigpipeError('INVALID_ARGUMENT', `${name} takes a fixed number of fields, up to ${MOST_DIMENSIONS}.`, {
      at,
    });
  }
  const marker = settings?.[0] ?? null;
  const levels = levelsOf(operands.length);
  const dimensions = operands.map((operand) => {
    const isText = kindOf(operand.field) === 'chararray';
    const field = marker === null ? operand.field : isText ? withoutOrigins(operand.field) : dynamicField();
    const absent = coerce(compileLiteral({ type: marker === null ? 'bytearray' : 'chararray', text: marker }), field);
    return { isText, absent, value: coerce(operand, field) };
  });
  const field = bagField(
    tupleField(dimensions.map(({ value }, position) => renamed(value.field, value.name, position))),
  );
  return {
    field,
    name: 'dimensions',
    evaluate(evaluation) {
      const { numRows } = evaluation.batch;
      const count = numRows * levels.length;
      const children = dimensions.map(({ isText, absent, value }, dimension) => {
        const given = value.evaluate(evaluation);
        const pool = concatenate([isText ? orElse(given, 'unknown') : given, absent.evaluate(evaluation)]);
        const picks = sequence(count).map((tuple) =>
          levels[tuple % levels.length][dimension] ? Math.floor(tuple / levels.length) : numRows,
        );
        return take(pool, picks);
      });
      const offsets = sequence(numRows + 1).map((row) => row * levels.length);
      return listColumn(field, offsets, makeColumn(elementOf(field).type, count, { children }));
    },
  };
}
