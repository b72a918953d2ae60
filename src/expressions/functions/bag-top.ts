import { bothValid, getBit } from '../../columns/bitmap.ts';
import { type Column, offsetsOf } from '../../columns/column.ts';
import { ownersOf, sequence } from '../../columns/lists.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { intKey, type KeyColumn } from '../../records/keys.ts';
import { elementOf, isOpenTuple, membersOf } from '../../schema/nested-fields.ts';
import { firstTuples, keepTuples, sortedTuples } from '../bag-columns.ts';
import type { Evaluator } from '../evaluator.ts';
import type { ExpressionOf } from '../expression.ts';
import { memberAt, nullUnless } from '../tuple-columns.ts';
import { validityOfAll } from './compile-overload.ts';

/** Of tuples that tie, the later ones are kept. A state leaves them in their order, so that it can be ranked again. */
export function compileTop(
  operands: readonly Evaluator[],
  { name, settings, phase, at }: ExpressionOf<'call'>,
): Evaluator {
  const { field, name: bagName } = operands[2];
  const tuple = elementOf(field);
  const descending = settings?.[0]?.toUpperCase() !== 'ASC';
  const refuse = (problem: string): never => {
    throw new PigpipeError('INVALID_ARGUMENT', `${name}: ${problem}.`, { at });
  };
  const keyAt = (tuples: Column, position: number): KeyColumn => {
    const member = membersOf(tuple)[isOpenTuple(tuple) && position >= 0 ? 0 : position];
    if (!member) refuse(`the tuples have no field ${position}. The first is 0`);
    return {
      column: isOpenTuple(tuple) ? memberAt(tuples, position) : tuples.children[position],
      field: member,
      descending,
    };
  };
  return {
    field,
    name: bagName,
    evaluate(evaluation) {
      const [counts, positions, bags] = operands.map((operand) => operand.evaluate(evaluation));
      const rows = bothValid(validityOfAll([counts, positions, bags]), evaluation.wanted);
      const isUsed = (row: number): boolean => !rows || getBit(rows, row);
      const owners = ownersOf(offsetsOf(bags));
      // Each row may rank by a field of its own.
      const used = new Set<number>(positions.values.filter((_: number, row: number) => isUsed(row)));
      const keys = Array.from(used, (position) => {
        const key = keyAt(bags.children[0], position);
        if (used.size === 1) return key;
        return { ...key, column: nullUnless(key.column, (index) => positions.values[owners[index]] === position) };
      });
      const sorted = sortedTuples(bags, [...keys, { ...intKey(sequence(owners.length)), descending: true }]);
      const kept = firstTuples(bags, sorted, (row) => {
        const count = isUsed(row) ? counts.values[row] : 0;
        return count >= 0 ? count : refuse(`the count must be 0 or more, not ${count}`);
      });
      return nullUnless(keepTuples(bags, field, phase ? kept.sort() : kept), isUsed);
    },
  };
}
