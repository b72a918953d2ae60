import { makeColumn, offsetsOf, validityOf } from '../../../columns/column.ts';
import { lengthAt, listColumn, ownersOf } from '../../../columns/lists.ts';
import { take } from '../../../columns/take.ts';
import { PigpipeError } from '../../../errors/pigpipe-error.ts';
import { quote } from '../../../errors/quote.ts';
import { nameOf, renamed } from '../../../schema/arrow-fields.ts';
import { bagField, elementOf, knownMembersOf, tupleField } from '../../../schema/nested-fields.ts';
import type { Evaluator } from '../../evaluator.ts';
import type { ExpressionOf } from '../../expression.ts';
import { rowsOfExtremes } from '../aggregate-lists.ts';
import { collectionFunction } from '../collection-function.ts';
import { compileOver } from './over.ts';

function stitch(bags: readonly Evaluator[], { at }: ExpressionOf<'call'>): Evaluator {
  const members = bags.flatMap(({ field }) => {
    const known = knownMembersOf(field);
    if (known) return known;
    throw new PigpipeError('TYPE_MISMATCH', 'Stitch takes bags that have schemas. Declare one with AS.', { at });
  });
  const field = bagField(tupleField(members.map((member, index) => renamed(member, nameOf(member), index))));
  return {
    field,
    name: 'stitched',
    evaluate(evaluation) {
      const [first, ...others] = bags.map((bag) => bag.evaluate(evaluation));
      const offsets = offsetsOf(first);
      const owners = ownersOf(offsets);
      const beside = others.flatMap((other) => {
        const rows = owners.map((row, tuple) => {
          const index = tuple - offsets[row];
          return index < lengthAt(other, row) ? offsetsOf(other)[row] + index : -1;
        });
        return take(other.children[0], rows).children;
      });
      const children = [...first.children[0].children, ...beside];
      const tuples = makeColumn(elementOf(field).type, owners.length, { children });
      return listColumn(field, offsets, tuples, validityOf(first));
    },
  };
}

function extremalTuple([bag]: readonly Evaluator[], { settings = [], at }: ExpressionOf<'call'>): Evaluator {
  const [number = '1', order = 'max'] = settings;
  const position = Number(number) - 1;
  const member = knownMembersOf(bag.field)?.[position];
  if (!member) {
    const message = `the schema of this bag has no field number ${quote(number)}. The first is 1.`;
    throw new PigpipeError('INVALID_ARGUMENT', message, { at });
  }
  const descending = !/^(-|min|small|least)/i.test(order.trim());
  return {
    field: elementOf(bag.field),
    name: bag.name,
    evaluate(evaluation) {
      const bags = bag.evaluate(evaluation);
      const [tuples] = bags.children;
      return take(
        tuples,
        rowsOfExtremes({ column: tuples.children[position], field: member, descending }, offsetsOf(bags)),
      );
    },
  };
}

export const PIGGYBANK_BAGS = {
  Over: collectionFunction(
    'A [window function](#window-functions) of each tuple of a sorted bag.',
    [
      { parameters: ['bag', 'chararray'], result: 'bag' },
      { parameters: ['bag', 'chararray', 'int'], result: 'bag' },
      { parameters: ['bag', 'chararray', 'int', 'int'], rest: 'any', result: 'bag' },
    ],
    compileOver,
  ),
  Stitch: collectionFunction(
    'Each tuple of the first bag, with the fields of the tuples at the same place in the others, or nulls.',
    [{ parameters: ['bag'], rest: 'bag', result: 'bag' }],
    stitch,
  ),
  ExtremalTupleByNthField: collectionFunction(
    "The tuple whose first field is greatest. DEFINE may give another field's number, from 1, and `'min'`.",
    [{ parameters: ['bag'], result: 'tuple' }],
    extremalTuple,
  ),
};
