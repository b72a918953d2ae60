// The operators of a nested block. The tuples of all the bags in a batch are a batch of rows themselves.
import type { Field, Schema } from 'apache-arrow';
import { getBit, setPositions } from '../columns/bitmap.ts';
import { type Column, isValid, offsetsOf } from '../columns/column.ts';
import { concatenate } from '../columns/concatenate.ts';
import { listColumn, offsetsOfOwners, ownersOf, rowsOfTuples, sequence, tuplesOfRows } from '../columns/lists.ts';
import { nullColumn } from '../columns/take.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { bagField, elementOf, isDynamic, schemaOfTuple, tupleOfSchema } from '../schema/nested-fields.ts';
import { distinctTuples, firstTuples, keepTuples, sortedTuples } from './bag-columns.ts';
import { castTo } from './cast.ts';
import { type Evaluation, type Evaluator, wantedElements } from './evaluator.ts';
import { type Expansion, expansionOf } from './expansion.ts';
import type { Expression, ExpressionOf } from './expression.ts';
import { compileItem } from './generate-item.ts';
import { requireBoolean, rowsWhere } from './logic.ts';

/** The most tuples that a nested CROSS or FLATTEN may make of one batch. */
const MOST_TUPLES = 2 ** 25;

/** Compiles an expression that reads the tuples of a bag. */
export type CompileWithin = (expression: Expression, tuples: Schema) => Evaluator;

export function compileBagFilter(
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

export function compileBagOrder(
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

export function compileBagDistinct({ at }: ExpressionOf<'bagDistinct'>, [operand]: readonly Evaluator[]): Evaluator {
  const { bag } = opened(operand, 'DISTINCT', at);
  return mapBags(bag, bag.field, (bags) => distinctTuples(bags, bag.field));
}

export function compileBagLimit({ at }: ExpressionOf<'bagLimit'>, [operand, given]: readonly Evaluator[]): Evaluator {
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

export function compileBagForeach(
  { items, at }: ExpressionOf<'bagForeach'>,
  [operand]: readonly Evaluator[],
  compile: CompileWithin,
): Evaluator {
  const { bag, schema, tuplesOf } = opened(operand, 'FOREACH', at);
  const expansion = expansionOf(items.map((item) => compileItem(compile(item.expression, schema), item)));
  const field = bagField(tupleOfSchema(expansion.schema));
  return mapBags(bag, field, (bags, evaluation) => {
    const { tuples, rows } = expandWhole(expansion, tuplesOf(bags, evaluation), at);
    if (!rows) return listColumn(field, offsetsOf(bags), tuples);
    const owners = ownersOf(offsetsOf(bags));
    return listColumn(
      field,
      offsetsOfOwners(
        rows.map((row) => owners[row]),
        bags.length,
      ),
      tuples,
    );
  });
}

/** Flattens the bags side by side, and puts the rows that each row gives back in a bag. */
export function compileBagCross({ at }: ExpressionOf<'bagCross'>, operands: readonly Evaluator[]): Evaluator {
  const items = operands.map((operand) => {
    const { bag } = opened(operand, 'CROSS', at);
    const withoutNulls = mapBags(bag, bag.field, (bags) => listColumn(bag.field, offsetsOf(bags), bags.children[0]));
    return compileItem({ ...withoutNulls, name: operand.name }, { flatten: true });
  });
  const expansion = expansionOf(items);
  const field = bagField(tupleOfSchema(expansion.schema));
  return {
    field,
    evaluate(evaluation) {
      const { tuples, rows = new Int32Array() } = expandWhole(expansion, evaluation, at);
      return listColumn(field, offsetsOfOwners(rows, evaluation.batch.numRows), tuples);
    },
  };
}

function opened(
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
      wanted: wantedElements(bags, evaluation.wanted),
      enclosing: { evaluation, owners: ownersOf(offsetsOf(bags)) },
    }),
  };
}

function mapBags(bag: Evaluator, field: Field, map: (bags: Column, evaluation: Evaluation) => Column): Evaluator {
  return { field, evaluate: (evaluation) => map(bag.evaluate(evaluation), evaluation) };
}

function expandWhole(
  { schema, expand }: Expansion,
  evaluation: Evaluation,
  at: SourceSpan | undefined,
): { tuples: Column; rows?: Int32Array } {
  const pieces: { tuples: Column; rows?: Int32Array }[] = [];
  let count = 0;
  for (const { batch, rows } of expand(evaluation, 2 ** 20)) {
    count += rows?.length ?? 0;
    if (count > MOST_TUPLES) {
      const message = `a nested operator makes a bag of more than ${MOST_TUPLES} tuples. FLATTEN its inputs instead.`;
      throw new PigpipeError('LIMIT_EXCEEDED', message, { at });
    }
    pieces.push({ tuples: tuplesOfRows(batch), rows });
  }
  if (pieces.length === 0) return { tuples: nullColumn(tupleOfSchema(schema), 0), rows: new Int32Array() };
  if (pieces.length === 1) return pieces[0];
  const rows = new Int32Array(count);
  pieces.reduce((start, piece) => {
    rows.set(piece.rows ?? [], start);
    return start + piece.tuples.length;
  }, 0);
  return { tuples: concatenate(pieces.map(({ tuples }) => tuples)), rows };
}
