import type { Field } from 'apache-arrow';
import { box } from '../../columns/boxed.ts';
import { isValid, makeColumn, offsetsOf, validityOf } from '../../columns/column.ts';
import { Boxed, type Datum } from '../../columns/datum.ts';
import { listColumn } from '../../columns/lists.ts';
import { withUniqueKeys } from '../../columns/unique-keys.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printDatum } from '../../formats/text/print-datum.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { commonField } from '../../schema/common-field.ts';
import {
  bagField,
  bareBagField,
  dynamicField,
  elementOf,
  isDynamic,
  isOpenTuple,
  mapField,
  mapValueOf,
  membersOf,
  openTupleField,
} from '../../schema/nested-fields.ts';
import { isScalar } from '../../schema/pig-type.ts';
import { distinctTuples } from '../bag-columns.ts';
import { untyped } from '../cast-field.ts';
import { coerce, spellType } from '../coerce.ts';
import { compileMap, NULL_KEY } from '../construct.ts';
import { type Evaluator, isRawBytes } from '../evaluator.ts';
import type { ExpressionOf } from '../expression.ts';
import { nullUnless, orElse } from '../tuple-columns.ts';
import { bagOfSingles, collectionFunction } from './collection-function.ts';
import { BadArgument, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';

/** Values of one kind make a typed map, though Pig forgets what tuples, bags and maps hold. */
function fieldOfValues(values: readonly Field[]): Field {
  const kinds = new Set(values.map(kindOf));
  if (kinds.size !== 1 || kinds.has('bytearray')) return untyped(values);
  if (kinds.has('tuple')) return openTupleField(dynamicField());
  if (kinds.has('bag')) return bareBagField();
  if (kinds.has('map')) return mapField(dynamicField());
  return values.reduce((first, second) => commonField(first, second) ?? first);
}

function toMap(operands: readonly Evaluator[], call: ExpressionOf<'call'>): Evaluator {
  if (operands.length === 1) return mapOfPairs(operands[0], call);
  if (operands.some((operand, position) => position % 2 === 0 && isRawBytes(operand))) {
    throw new PigpipeError('TYPE_MISMATCH', `${call.name} takes keys that are chararrays. Cast them.`, { at: call.at });
  }
  const values = operands.filter((_, position) => position % 2 === 1).map(({ field }) => field);
  return compileMap(operands, call.at, fieldOfValues(values));
}

function mapOfPairs(bag: Evaluator, { name, at }: ExpressionOf<'call'>): Evaluator {
  const tuple = elementOf(bag.field);
  const members = isOpenTuple(tuple) ? [elementOf(tuple), elementOf(tuple)] : membersOf(tuple);
  if (members.length !== 2 || !(kindOf(members[0]) === 'chararray' || isDynamic(members[0]))) {
    const message = `${name} takes a bag of pairs, each a chararray and a value, not ${spellType(bag.field)}.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at });
  }
  const field = mapField(fieldOfValues([members[1]]));
  const pairs = coerce(bag, bagField(elementOf(field)), at);
  return {
    field,
    evaluate(evaluation) {
      const bags = pairs.evaluate(evaluation);
      const [keys, values] = bags.children[0].children;
      const entries = makeColumn(elementOf(field).type, keys.length, { children: [orElse(keys, NULL_KEY), values] });
      return withUniqueKeys(listColumn(field, offsetsOf(bags), entries, validityOf(bags)), field);
    },
  };
}

/** A bag of the keys, at position 0, or of the values. */
function halfOfEntries(map: Evaluator, position: number): Evaluator {
  return bagOfSingles(map, membersOf(elementOf(map.field))[position], (entries) => entries.children[position]);
}

function valueSet([map]: readonly Evaluator[]): Evaluator {
  const { field, evaluate } = halfOfEntries(map, 1);
  return {
    field,
    evaluate(evaluation) {
      const bags = evaluate(evaluation);
      return nullUnless(distinctTuples(bags, field), (row) => isValid(bags, row));
    },
  };
}

function inverse(map: Map<string, Datum>, field: Field): Map<string, Datum> {
  const keysByValue = new Map<string, Boxed>();
  for (const [key, value] of map) {
    const kind = box(value, field)?.kind;
    if (kind && !isScalar(kind)) throw new BadArgument(`a ${kind} cannot be the key of a map.`);
    const text = value === null ? NULL_KEY : printDatum(value, field);
    const keys = keysByValue.get(text) ?? new Boxed('bag', []);
    (keys.value as Datum[]).push(new Boxed('tuple', [new Boxed('chararray', key)]));
    keysByValue.set(text, keys);
  }
  return keysByValue;
}

const OF_MAP = [{ parameters: ['map'], result: 'bag' }] as const;

export const MAP_FUNCTIONS = {
  TOMAP: collectionFunction(
    'A map of keys and values in turn, or of a bag of such pairs. The last value of a key wins.',
    [
      { parameters: ['any', 'any'], rest: 'any', result: 'map' },
      { parameters: ['bag'], result: 'map' },
    ],
    toMap,
  ),
  KEYSET: collectionFunction('A bag of the keys of a map.', OF_MAP, ([map]) => halfOfEntries(map, 0)),
  VALUELIST: collectionFunction('A bag of the values of a map.', OF_MAP, ([map]) => halfOfEntries(map, 1)),
  VALUESET: collectionFunction('A bag of the different values of a map.', OF_MAP, valueSet),
  INVERSEMAP: overloaded(
    'A map from the text of each value to a bag of the keys that have it.',
    overload(
      ['map'],
      'map',
      {
        prepare:
          ({ operands: [{ field }] }) =>
          (map) =>
            inverse(map, mapValueOf(field)),
      },
      { field: () => mapField(dynamicField()) },
    ),
  ),
};
