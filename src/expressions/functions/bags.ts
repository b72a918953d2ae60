import type { Field } from 'apache-arrow';
import { bitmapOf } from '../../columns/bitmap.ts';
import { booleanColumn, type Column, makeColumn, offsetsOf, validityOf } from '../../columns/column.ts';
import type { Boxed, Datum } from '../../columns/datum.ts';
import { lengthAt } from '../../columns/lists.ts';
import { fieldOfAlternatives } from '../../schema/alternatives.ts';
import { kindOf, withoutZone } from '../../schema/arrow-fields.ts';
import {
  bagField,
  dynamicField,
  elementOf,
  haveSameLayout,
  mapLeaves,
  openTupleField,
} from '../../schema/nested-fields.ts';
import { withoutOrigins } from '../../schema/origin.ts';
import { untyped } from '../cast-field.ts';
import { compileTuple, listOf } from '../construct.ts';
import type { Evaluator } from '../evaluator.ts';
import { compileBagToString, compileBagToTuple } from './bag-members.ts';
import { compileDiff, compileDistinct, compileSubtract } from './bag-sets.ts';
import { compileTop } from './bag-top.ts';
import { bagOfSingles, collectionFunction } from './collection-function.ts';
import { BadArgument, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';

/** Nothing is cast: values of different types keep them. */
function toBag(operands: readonly Evaluator[]): Evaluator {
  const fields = operands.map(({ field, spreads }) => (spreads ? elementOf(field) : field));
  const shared = sharedField(fields);
  if (!fields.some((field) => kindOf(field) === 'tuple')) {
    const member = shared ?? untyped(fields);
    return bagOfSingles(listOf(operands, openTupleField(member)), member);
  }
  const tuples = operands.map((operand) => {
    if (operand.spreads) return { ...bagOfSingles(operand, elementOf(operand.field)), spreads: true };
    return kindOf(operand.field) === 'tuple' ? neverNull(operand) : compileTuple([operand]);
  });
  return listOf(tuples, bagField(shared ?? openTupleField(dynamicField())));
}

function sharedField(fields: readonly Field[]): Field | undefined {
  const layouts = fields.map((field) => withoutOrigins(mapLeaves(field, withoutZone)));
  if (fields.length === 0 || !layouts.every((layout) => haveSameLayout(layout, layouts[0]))) return undefined;
  return fields.reduce((first, second) => fieldOfAlternatives(first, second) ?? first);
}

/** A bag has no null tuples, only tuples of nulls. */
function neverNull(tuple: Evaluator): Evaluator {
  return {
    field: tuple.field,
    evaluate(evaluation) {
      const column = tuple.evaluate(evaluation);
      return makeColumn(column.type, column.length, { offsets: offsetsOf(column), children: column.children });
    },
  };
}

function emptyLists([lists]: readonly Column[]): Column {
  const bits = bitmapOf(lists.length, (row) => lengthAt(lists, row) === 0);
  return booleanColumn(lists.length, bits, validityOf(lists));
}

function isEmptyDynamic(boxed: Datum): boolean {
  const { kind = 'bytearray', value } = boxed as Partial<Boxed>;
  if (value instanceof Map) return value.size === 0;
  if (kind === 'bag') return (value as Datum[]).length === 0;
  throw new BadArgument(`only a bag or a map can be empty, and this is of type ${kind}.`);
}

export const BAG_FUNCTIONS = {
  TOBAG: collectionFunction(
    'A bag with a tuple for each argument. An argument that is a tuple goes in as it is.',
    [{ parameters: [], rest: 'any', result: 'bag' }],
    toBag,
  ),
  IsEmpty: overloaded(
    'Whether a bag or a map has nothing in it.',
    overload(['bag'], 'boolean', { columns: emptyLists }),
    overload(['map'], 'boolean', { columns: emptyLists }),
    overload(['bytearray'], 'boolean', isEmptyDynamic, { keepsDynamic: true }),
  ),
  TOP: collectionFunction(
    "So many tuples of a bag, those with the greatest values in the field at a position; the least, if DEFINE gives `'ASC'`.",
    [{ parameters: ['int', 'int', 'bag'], result: 'bag' }],
    compileTop,
  ),
  Distinct: collectionFunction(
    'The different tuples of a bag.',
    [{ parameters: ['bag'], result: 'bag' }],
    compileDistinct,
  ),
  SUBTRACT: collectionFunction(
    'The different tuples of the first bag that the second lacks. A null counts as an empty bag.',
    [{ parameters: ['bag', 'bag'], result: 'bag' }],
    compileSubtract,
  ),
  DIFF: collectionFunction(
    'The different tuples that only one of two bags has. Of other values, a bag of both unless they are equal.',
    [{ parameters: ['any', 'any'], result: 'bag' }],
    compileDiff,
  ),
  BagToTuple: collectionFunction(
    'One tuple of the fields of all the tuples of a bag.',
    [{ parameters: ['bag'], result: 'tuple' }],
    compileBagToTuple,
  ),
  BagToString: collectionFunction(
    'The fields of all the tuples of a bag, joined by a delimiter or by `_`. A null field is spelled `null`.',
    [
      { parameters: ['bag'], result: 'chararray' },
      { parameters: ['bag', 'chararray'], result: 'chararray' },
    ],
    compileBagToString,
  ),
};
