// Bags as sets. Pig gives the results no schema.
import { bitmapOf } from '../../columns/bitmap.ts';
import { booleanColumn, type Column, isValid, offsetsOf } from '../../columns/column.ts';
import type { Boxed } from '../../columns/datum.ts';
import { lengthAt, ownersOf } from '../../columns/lists.ts';
import { toValues } from '../../columns/values.ts';
import { kindOf, scalarField } from '../../schema/arrow-fields.ts';
import {
  bareBagField,
  elementOf,
  haveSameLayout,
  isDynamic,
  membersOf,
  openTupleField,
} from '../../schema/nested-fields.ts';
import { distinctTuples, equalTuples, keepTuples } from '../bag-columns.ts';
import { castTo } from '../cast.ts';
import { untyped } from '../cast-field.ts';
import { coerce } from '../coerce.ts';
import { compileConditional } from '../conditional.ts';
import { listOf } from '../construct.ts';
import type { Evaluator } from '../evaluator.ts';
import type { ExpressionOf } from '../expression.ts';
import { interleave, nullUnless } from '../tuple-columns.ts';
import { bagOfSingles } from './collection-function.ts';

/** Whether a tuple is kept, by the sides that have it. */
type Keeps = (isInFirst: boolean, isInSecond: boolean) => boolean;

/** A null bag counts as empty. */
export function compileDistinct([{ field, evaluate }]: readonly Evaluator[]): Evaluator {
  return withoutSchema({ field, evaluate: (evaluation) => distinctTuples(evaluate(evaluation), field) });
}

/** A null bag counts as empty. */
export function compileSubtract(bags: readonly Evaluator[]): Evaluator {
  return combine(bags, (_, isInSecond) => !isInSecond, { keepsNulls: false });
}

export function compileDiff(operands: readonly Evaluator[], call: ExpressionOf<'call'>): Evaluator {
  const differs: Keeps = (isInFirst, isInSecond) => isInFirst !== isInSecond;
  const ofBags = (): Evaluator =>
    combine(
      operands.map((operand) => castTo(operand, 'bag', call.at)),
      differs,
      { keepsNulls: true },
    );
  if (operands.some(({ field }) => kindOf(field) === 'bag')) return ofBags();
  const ofValues = combine(operands.map(alone), differs, { keepsNulls: true });
  if (!operands.every(({ field }) => isDynamic(field))) return ofValues;
  return compileConditional({ ...call, kind: 'conditional' }, [holdsBag(operands[0]), ofBags(), ofValues]);
}

/** A bag of just this value, unless it is null. */
function alone(value: Evaluator): Evaluator {
  const bag = bagOfSingles(listOf([value], openTupleField(value.field)), value.field);
  return {
    field: bag.field,
    evaluate(evaluation) {
      const bags = bag.evaluate(evaluation);
      return nullUnless(bags, (row) => isValid(bags.children[0].children[0], row));
    },
  };
}

function holdsBag(dynamic: Evaluator): Evaluator {
  return {
    field: scalarField('boolean'),
    evaluate(evaluation) {
      const values = toValues(dynamic.evaluate(evaluation), dynamic.field) as (Boxed | null)[];
      return booleanColumn(
        values.length,
        bitmapOf(values.length, (row) => values[row]?.kind === 'bag'),
      );
    },
  };
}

function combine(bags: readonly Evaluator[], keeps: Keeps, { keepsNulls }: { keepsNulls: boolean }): Evaluator {
  const field = haveSameLayout(bags[0].field, bags[1].field) ? bags[0].field : bareBagField();
  const sides = bags.map((bag) => coerce(bag, field));
  return withoutSchema({
    field,
    evaluate(evaluation) {
      const [first, second] = sides.map((side) => side.evaluate(evaluation));
      const sources = [first, second].map((side) => ({ column: side.children[0], offsets: offsetsOf(side) }));
      const both = interleave(sources, field, first.length);
      const result = keepTuples(both, field, pick(equalTuples(both, field), isFromFirst(both, first), keeps));
      return keepsNulls ? nullUnless(result, (row) => isValid(first, row) && isValid(second, row)) : result;
    },
  });
}

function isFromFirst(both: Column, first: Column): (tuple: number) => boolean {
  const offsets = offsetsOf(both);
  const owners = ownersOf(offsets);
  return (tuple) => tuple - offsets[owners[tuple]] < lengthAt(first, owners[tuple]);
}

/** Within a stretch of equal tuples, those of the first side come first. */
function pick(
  { sorted, starts }: ReturnType<typeof equalTuples>,
  isFirst: (tuple: number) => boolean,
  keeps: Keeps,
): Int32Array {
  return starts
    .subarray(0, -1)
    .filter((start, stretch) => keeps(isFirst(sorted[start]), !isFirst(sorted[starts[stretch + 1] - 1])))
    .map((start) => sorted[start]);
}

function withoutSchema(bag: Evaluator): Evaluator {
  return coerce(bag, bareBagField(untyped(membersOf(elementOf(bag.field)))));
}
