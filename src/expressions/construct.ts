// The expressions that make a tuple, a bag or a map of their operands.
import type { Field } from 'apache-arrow';
import { makeColumn, offsetsOf } from '../columns/column.ts';
import { withUniqueKeys } from '../columns/unique-keys.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { fieldOfAlternatives } from '../schema/alternatives.ts';
import { kindOf, renamed, scalarField } from '../schema/arrow-fields.ts';
import { commonField } from '../schema/common-field.ts';
import {
  bagField,
  bareBagField,
  dynamicField,
  elementOf,
  isOpenTuple,
  mapField,
  membersOf,
  openTupleField,
  tupleField,
} from '../schema/nested-fields.ts';
import { untyped } from './cast-field.ts';
import { coerce, spellType } from './coerce.ts';
import type { Evaluator } from './evaluator.ts';
import { asMapKey } from './lookup.ts';
import { interleave, orElse } from './tuple-columns.ts';

/** Arrow has no null key. Pig has, and prints it like this. */
export const NULL_KEY = 'null';

/** The members have the operands' names. With a range over rows without a schema, the tuple has none either. */
export function compileTuple(operands: readonly Evaluator[]): Evaluator {
  if (operands.some(({ spreads }) => spreads)) return compileOpenTuple(operands);
  const field = tupleField(operands.map((operand, position) => renamed(operand.field, operand.name, position)));
  return {
    field,
    evaluate(evaluation) {
      const children = operands.map((operand) => operand.evaluate(evaluation));
      return makeColumn(field.type, evaluation.batch.numRows, { children });
    },
  };
}

function compileOpenTuple(operands: readonly Evaluator[]): Evaluator {
  const member = untyped(operands.map(({ field, spreads }) => (spreads ? elementOf(field) : field)));
  return listOf(operands, openTupleField(member));
}

/** The operands are tuples. If their widths differ, the bag has no schema. */
export function compileBag(operands: readonly Evaluator[], at: SourceSpan | undefined): Evaluator {
  if (operands.length === 0) return listOf([], bareBagField(scalarField('bytearray')));
  const stray = operands.find(({ field }) => kindOf(field) !== 'tuple');
  if (stray) throw new PigpipeError('TYPE_MISMATCH', `a bag holds tuples, not ${kindOf(stray.field)} values.`, { at });
  const tuple = operands.map(({ field }) => field).reduce((first, second) => holdingBoth(first, second, at));
  return listOf(operands, bagField(tuple));
}

function holdingBoth(first: Field, second: Field, at: SourceSpan | undefined): Field {
  const both = fieldOfAlternatives(first, second);
  if (!both) return openTupleField(dynamicField());
  if (isOpenTuple(first) || isOpenTuple(second)) return both;
  if (membersOf(first).every((member, position) => commonField(member, membersOf(second)[position]))) return both;
  const message = `a bag cannot hold both ${spellType(first)} and ${spellType(second)}. TOBAG makes one that can.`;
  throw new PigpipeError('TYPE_MISMATCH', message, { at });
}

/** The operands are keys and values in turn. The map is untyped unless a field for its values is given. */
export function compileMap(operands: readonly Evaluator[], at: SourceSpan | undefined, value?: Field): Evaluator {
  if (operands.length % 2 !== 0) {
    throw new PigpipeError('TYPE_MISMATCH', 'a map is made of keys and values in turn: the last key has no value.', {
      at,
    });
  }
  const values = operands.filter((_, position) => position % 2 === 1);
  const field = mapField(value ?? untyped(values.map((each) => each.field)));
  const entries = values.map((each, index) => compileTuple([spellingNulls(asMapKey(operands[2 * index], at)), each]));
  const maps = listOf(entries, field);
  return { field, evaluate: (evaluation) => withUniqueKeys(maps.evaluate(evaluation), field) };
}

function spellingNulls(key: Evaluator): Evaluator {
  return { field: key.field, evaluate: (evaluation) => orElse(key.evaluate(evaluation), NULL_KEY) };
}

/** Each operand gives the list an element, or if it spreads, all of its own. */
export function listOf(operands: readonly Evaluator[], field: Field): Evaluator {
  const element = elementOf(field);
  const listLike = (list: Field): Field => (kindOf(list) === 'bag' ? bagField(element) : openTupleField(element));
  const sources = operands.map((operand) => coerce(operand, operand.spreads ? listLike(operand.field) : element));
  return {
    field,
    evaluate(evaluation) {
      const elements = sources.map((source, index) => {
        const column = source.evaluate(evaluation);
        return operands[index].spreads ? { column: column.children[0], offsets: offsetsOf(column) } : { column };
      });
      return interleave(elements, field, evaluation.batch.numRows);
    },
  };
}
