// Three-valued logic: a null is neither true nor false.
import { and, bitmapBytes, filledBitmap, not, or } from '../columns/bitmap.ts';
import { booleanColumn, type Column, validityOf } from '../columns/column.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { kindOf, scalarField } from '../schema/arrow-fields.ts';
import { castTo } from './cast.ts';
import { type Evaluator, narrowedTo } from './evaluator.ts';
import type { Expression, ExpressionOf } from './expression.ts';

const BOOLEAN = scalarField('boolean');

export function requireBoolean(evaluator: Evaluator, expression: Expression): Evaluator {
  const kind = kindOf(evaluator.field);
  if (kind === 'boolean' || (expression.kind === 'literal' && expression.text === null))
    return castTo(evaluator, 'boolean');
  throw new PigpipeError('TYPE_MISMATCH', `a condition must be boolean, not ${kind}.`, { at: expression.at });
}

/** The rows in which a boolean column has this value. */
export function rowsWhere(column: Column, value: boolean): Uint8Array {
  const rows: Uint8Array = value ? column.values : not(column.values);
  const validity = validityOf(column);
  return validity ? and(rows, validity) : rows;
}

/** One false decides AND, and one true decides OR. An operand is wanted only in the rows that are still open. */
export function compileJunction(junction: ExpressionOf<'and' | 'or'>, evaluators: Evaluator[]): Evaluator {
  const operands = evaluators.map((evaluator, index) => requireBoolean(evaluator, junction.operands[index]));
  const decisive = junction.kind === 'or';
  return {
    field: BOOLEAN,
    evaluate(evaluation) {
      const length = evaluation.batch.numRows;
      let decided: Uint8Array = new Uint8Array(bitmapBytes(length));
      let allOpposite = filledBitmap(length);
      for (const operand of operands) {
        const column = operand.evaluate(narrowedTo(evaluation, not(decided)));
        decided = or(decided, rowsWhere(column, decisive));
        allOpposite = and(allOpposite, rowsWhere(column, !decisive));
      }
      return booleanColumn(length, decisive ? decided : allOpposite, or(decided, allOpposite));
    },
  };
}

export function compileNot({ operands }: ExpressionOf<'not'>, [evaluator]: Evaluator[]): Evaluator {
  const operand = requireBoolean(evaluator, operands[0]);
  return {
    field: BOOLEAN,
    evaluate(evaluation) {
      const column = operand.evaluate(evaluation);
      return booleanColumn(column.length, not(column.values), validityOf(column));
    },
  };
}

export function compileIsNull([operand]: Evaluator[]): Evaluator {
  return {
    field: BOOLEAN,
    evaluate(evaluation) {
      const column = operand.evaluate(evaluation);
      return booleanColumn(column.length, not(validityOf(column) ?? filledBitmap(column.length)));
    },
  };
}
