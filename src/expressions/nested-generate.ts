import { type Column, offsetsOf } from '../columns/column.ts';
import { concatenate } from '../columns/concatenate.ts';
import { listColumn, offsetsOfOwners, ownersOf, tuplesOfRows } from '../columns/lists.ts';
import { nullColumn } from '../columns/take.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { bagField, tupleOfSchema } from '../schema/nested-fields.ts';
import type { Evaluation, Evaluator } from './evaluator.ts';
import { type Expansion, expansionOf } from './expansion.ts';
import type { ExpressionOf } from './expression.ts';
import { compileItem } from './generate-item.ts';

import { type CompileWithin, mapBags, opened } from './nested-input.ts';

/** The most tuples that a nested CROSS or FLATTEN may make of one batch. */
const MOST_TUPLES = 2 ** 25;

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
