// To a nested operator, the tuples of all the bags in a batch are a batch of rows themselves.
import type { Field, Schema } from 'apache-arrow';
import { type Column, offsetsOf } from '../columns/column.ts';
import { ownersOf, rowsOfTuples } from '../columns/lists.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { elementOf, isDynamic, schemaOfTuple } from '../schema/nested-fields.ts';
import { castTo } from './cast.ts';
import { type Evaluation, type Evaluator, wantedElements } from './evaluator.ts';
import type { Expression } from './expression.ts';

/** Compiles an expression that reads the tuples of a bag. */
export type CompileWithin = (expression: Expression, tuples: Schema) => Evaluator;

export function opened(
  operand: Evaluator,
  operator: string,
  at: SourceSpan | undefined,
): { bag: Evaluator; schema: Schema; tuplesOf(bags: Column, evaluation: Evaluation): Evaluation } {
  const kind = kindOf(operand.field);
  if (kind !== 'bag' && !isDynamic(operand.field)) {
    throw new PigpipeError('TYPE_MISMATCH', `a nested ${operator} takes a bag, and this is of type ${kind}.`, { at });
  }
  const bag = castTo(operand, 'bag');
  const schema = schemaOfTuple(elementOf(bag.field));
  return {
    bag,
    schema,
    tuplesOf: (bags, evaluation) => ({
      batch: rowsOfTuples(bags.children[0], schema),
      warn: evaluation.warn,
      bagBytes: evaluation.bagBytes,
      wanted: wantedElements(bags, evaluation.wanted),
      enclosing: { evaluation, owners: ownersOf(offsetsOf(bags)) },
    }),
  };
}

export function mapBags(
  bag: Evaluator,
  field: Field,
  map: (bags: Column, evaluation: Evaluation) => Column,
): Evaluator {
  return { field, evaluate: (evaluation) => map(bag.evaluate(evaluation), evaluation) };
}
