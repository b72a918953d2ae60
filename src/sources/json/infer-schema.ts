import type { Field } from 'apache-arrow';
import { fitsDouble, kindOfNumber } from '../../formats/json/exact-numbers.ts';
import { type Json, JsonNumber, type JsonObject } from '../../formats/json/parse-json.ts';
import { kindOf, renamed, scalarField } from '../../schema/arrow-fields.ts';
import { bagField, mapField, tupleField } from '../../schema/nested-fields.ts';
import type { NumericKind } from '../../schema/pig-type.ts';
import { plainListField } from '../../schema/plain-lists.ts';

/** An object within a record that has more keys than this, all told, is a dictionary and not a structure. */
const MOST_MEMBERS = 200;

/** Fields that hold all of these objects without loss, in the order in which their keys first appear. */
export function inferFields(objects: readonly JsonObject[]): Field[] {
  return [...valuesByKey(objects)].map(([name, values], position) => renamed(inferField(values), name, position));
}

function valuesByKey(objects: readonly JsonObject[]): Map<string, Json[]> {
  const byKey = new Map<string, Json[]>();
  for (const object of objects) {
    for (const [key, value] of object) {
      const values = byKey.get(key);
      if (values) values.push(value);
      else byKey.set(key, [value]);
    }
  }
  return byKey;
}

/** Values of different kinds meet in a chararray, which holds what is not a string as JSON. */
function inferField(all: readonly Json[]): Field {
  const values = all.filter((value) => value !== null);
  if (values.length === 0) return scalarField('chararray');
  if (values.every((value) => typeof value === 'boolean')) return scalarField('boolean');
  if (values.every((value) => value instanceof JsonNumber))
    return scalarField(numberKind(values.map(({ text }) => text)));
  if (values.every((value) => value instanceof Map)) return objectField(values);
  if (!values.every((value) => Array.isArray(value))) return scalarField('chararray');
  const elements = values.flat();
  const element = inferField(elements);
  // A bag has no null tuples, so only a plain list can keep such a null apart from an object of nulls.
  return kindOf(element) === 'tuple' && !elements.includes(null) ? bagField(element) : plainListField(element);
}

function objectField(objects: readonly JsonObject[]): Field {
  const byKey = valuesByKey(objects);
  if (byKey.size > 0 && byKey.size <= MOST_MEMBERS) return tupleField(inferFields(objects));
  return mapField(inferField([...byKey.values()].flat()));
}

function numberKind(texts: readonly string[]): NumericKind {
  const kinds = new Set(texts.map(kindOfNumber));
  if (!kinds.has('double') && !kinds.has('bigdecimal')) return kinds.has('biginteger') ? 'biginteger' : 'long';
  return texts.every(fitsDouble) ? 'double' : 'bigdecimal';
}
