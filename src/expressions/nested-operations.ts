import { getBit, setPositions } from '../columns/bitmap.ts';
import { isValid } from '../columns/column.ts';
import { sequence } from '../columns/lists.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { distinctTuples, firstTuples, keepTuples, sortedTuples } from './bag-columns.ts';
import { castTo } from './cast.ts';
import type { Evaluator } from './evaluator.ts';
import type { ExpressionOf, NestedOperation } from './expression.ts';
import { requireBoolean, rowsWhere } from './logic.ts';
import { compileBagCross, compileBagForeach } from './nested-generate.ts';
import { type CompileWithin, mapBags, opened } from './nested-input.ts';

export function compileNestedOperation(
  operation: NestedOperation,
  operands: readonly Evaluator[],
  compile: CompileWithin,
): Evaluator {
  switch (operation.kind) {
    case 'bagFilter':
      return compileBagFilter(operation, operands, compile);
    case 'bagOrder':
      return compileBagOrder(operation, operands, compile);
    case 'bagForeach':
      return compileBagForeach(operation, operands, compile);
    case 'bagDistinct':
      return compileBagDistinct(operation, operands);
    case 'bagLimit':
      return compileBagLimit(operation, operands);
    case 'bagCross':
      return compileBagCross(operation, operands);
  }
}

function compileBagFilter(
  { condition, at }: ExpressionOf<'bagFilter'>,
  [operand]: readonly Evaluator[],
  compile: CompileWithin,
): Evaluator {
  const { bag, schema, tuplesOf } = opened(operand, 'FILTER', at);
  const test = requireBoolean(compile(condition, schema), condition);
  return mapBags(bag, bag.field, (bags, evaluation) => {
    const outcome = test.evaluate(tuplesOf(bags, evaluation));
    return keepTuples(bags, bag.field, setPositions(rowsWhere(outcome, true), outcome.length));
  });
}

function compileBagOrder(
  { keys, at }: ExpressionOf<'bagOrder'>,
  [operand]: readonly Evaluator[],
  compile: CompileWithin,
): Evaluator {
  const { bag, schema, tuplesOf } = opened(operand, 'ORDER', at);
  const compiled = keys.map(({ expression, descending }) => ({ key: compile(expression, schema), descending }));
  return mapBags(bag, bag.field, (bags, evaluation) => {
    const tuples = tuplesOf(bags, evaluation);
    const columns = compiled.map(({ key, descending }) => ({
      column: key.evaluate(tuples),
      field: key.field,
      descending,
    }));
    return keepTuples(bags, bag.field, sortedTuples(bags, columns));
  });
}

function compileBagDistinct({ at }: ExpressionOf<'bagDistinct'>, [operand]: readonly Evaluator[]): Evaluator {
  const { bag } = opened(operand, 'DISTINCT', at);
  return mapBags(bag, bag.field, (bags) => distinctTuples(bags, bag.field));
}

function compileBagLimit({ at }: ExpressionOf<'bagLimit'>, [operand, given]: readonly Evaluator[]): Evaluator {
  const { bag } = opened(operand, 'LIMIT', at);
  const kind = kindOf(given.field);
  if (kind !== 'int' && kind !== 'long' && kind !== 'bytearray') {
    throw new PigpipeError('TYPE_MISMATCH', `the count of a LIMIT must be an int or a long, not ${kind}.`, { at });
  }
  const count = castTo(castTo(given, 'long'), 'double');
  return mapBags(bag, bag.field, (bags, evaluation) => {
    const counts = count.evaluate(evaluation);
    const kept = firstTuples(bags, sequence(bags.children[0].length), (row) => {
      if (evaluation.wanted && !getBit(evaluation.wanted, row)) return 0;
      const value = isValid(counts, row) ? counts.values[row] : null;
      if (value !== null && value >= 0) return value;
      throw new PigpipeError('INVALID_ARGUMENT', `the count of a LIMIT must be 0 or more, not ${value}.`, { at });
    });
    return keepTuples(bags, bag.field, kept);
  });
}
