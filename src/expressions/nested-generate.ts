import { columnsOf } from '../columns/batch.ts';
import { type Column, offsetsOf } from '../columns/column.ts';
import { concatenate } from '../columns/concatenate.ts';
import { listColumn, offsetsOfOwners, ownersOf, tuplesOfRows } from '../columns/lists.ts';
import { nullColumn, take } from '../columns/take.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { LARGEST_BAG_BYTES } from '../memory/budget.ts';
import { nameOf } from '../schema/arrow-fields.ts';
import { bagField, tupleOfSchema } from '../schema/nested-fields.ts';
import { bagTooLarge, keyInWords } from './bag-too-large.ts';
import { MOST_REPEATED_BYTES } from './batch-pieces.ts';
import type { Evaluation, Evaluator } from './evaluator.ts';
import { type Expansion, expansionOf } from './expansion.ts';
import type { ExpressionOf } from './expression.ts';
import { compileItem } from './generate-item.ts';

import { type CompileWithin, mapBags, opened } from './nested-input.ts';

/** How many tuples are made between two looks at their size. */
const TUPLES_AT_ONCE = 2 ** 16;
/** For the bags of all of a batch's rows together. */
const MOST_BATCH_BYTES = 2 * LARGEST_BAG_BYTES;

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
  const mostBytes = Math.max(evaluation.bagBytes ?? LARGEST_BAG_BYTES, MOST_REPEATED_BYTES);
  let [count, totalBytes, lastRow, lastBagBytes] = [0, 0, -1, 0];
  for (const { batch, rows } of expand(evaluation, TUPLES_AT_ONCE)) {
    if (rows) {
      const [row, bytes] = [rows[rows.length - 1], batch.data.byteLength + rows.byteLength];
      lastBagBytes = (row === lastRow ? lastBagBytes : 0) + bytes * (1 - rows.indexOf(row) / rows.length);
      [count, totalBytes, lastRow] = [count + rows.length, totalBytes + bytes, row];
      if (lastBagBytes > mostBytes || totalBytes > MOST_BATCH_BYTES) {
        const bag = `the bag that a nested operator makes${ofKey(evaluation, row)}`;
        throw bagTooLarge(bag, mostBytes, 'FLATTEN its inputs instead', at);
      }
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

/** Names the group that a row, or a tuple within it, belongs to. */
function ofKey({ batch, enclosing }: Evaluation, row: number): string {
  if (enclosing) return ofKey(enclosing.evaluation, enclosing.owners[row]);
  const [field] = batch.schema.fields;
  if (nameOf(field) !== 'group') return '';
  return ` for the key ${keyInWords(take(columnsOf(batch)[0], Int32Array.of(row)), field)}`;
}
