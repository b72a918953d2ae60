import type { Field } from 'apache-arrow';
import {
  JSON_ARRAY,
  JSON_BOOLEAN,
  JSON_DECIMAL,
  JSON_INTEGER,
  JSON_NULL,
  JSON_OBJECT,
} from '../../kernels/constants.ts';
import { kindOf, renamed, scalarField } from '../../schema/arrow-fields.ts';
import { bagField, mapField, tupleField } from '../../schema/nested-fields.ts';
import type { ScalarKind } from '../../schema/pig-type.ts';
import { plainListField } from '../../schema/plain-lists.ts';
import type { Shape } from './shape.ts';
import { kinds } from './tape.ts';

/** An object within a record that has more keys than this, all told, is a dictionary and not a structure. */
const MOST_MEMBERS = 200;

/** Fields that hold the members of these objects without loss, in the order in which their keys first appear. */
export function inferFields(objects: readonly Shape[]): Field[] {
  return [...membersByKey(objects)].map(([name, shapes], position) => renamed(inferField(shapes), name, position));
}

function membersByKey(objects: readonly Shape[]): Map<string, Shape[]> {
  const byKey = new Map<string, Shape[]>();
  for (const { members } of objects) {
    for (const [key, member] of members) if (!byKey.get(key)?.push(member)) byKey.set(key, [member]);
  }
  return byKey;
}

/** Values of different kinds meet in a chararray, which holds what is not a string as JSON. */
function inferField(shapes: readonly Shape[]): Field {
  const seen = kindsIn(shapes) & ~kinds(JSON_NULL);
  const areNumbers = seen !== 0 && (seen & ~kinds(JSON_INTEGER, JSON_DECIMAL)) === 0;
  if (shapes.some(({ hasNotFinite }) => hasNotFinite))
    return scalarField(areNumbers && !shapes.some(({ isInexact }) => isInexact) ? 'double' : 'chararray');
  if (seen === kinds(JSON_BOOLEAN)) return scalarField('boolean');
  if (seen === kinds(JSON_OBJECT)) return objectField(shapes);
  if (seen === kinds(JSON_ARRAY)) return arrayField(shapes.flatMap(({ element }) => element ?? []));
  return scalarField(areNumbers ? numberKind(shapes) : 'chararray');
}

function objectField(objects: readonly Shape[]): Field {
  const byKey = membersByKey(objects);
  if (byKey.size > 0 && byKey.size <= MOST_MEMBERS) return tupleField(inferFields(objects));
  return mapField(inferField([...byKey.values()].flat()));
}

/** A bag has no null tuples, so only a plain list can keep such a null apart from an object of nulls. */
function arrayField(elements: readonly Shape[]): Field {
  const element = inferField(elements);
  const hasNulls = (kindsIn(elements) & kinds(JSON_NULL)) !== 0;
  return kindOf(element) === 'tuple' && !hasNulls ? bagField(element) : plainListField(element);
}

function numberKind(shapes: readonly Shape[]): ScalarKind {
  const has = (kind: 'double' | 'biginteger' | 'bigdecimal' | 'chararray'): boolean =>
    shapes.some(({ numberKinds }) => numberKinds.has(kind));
  if (has('chararray')) return 'chararray';
  if (!has('double') && !has('bigdecimal')) return has('biginteger') ? 'biginteger' : 'long';
  return shapes.some(({ isInexact }) => isInexact) ? 'bigdecimal' : 'double';
}

function kindsIn(shapes: readonly Shape[]): number {
  return shapes.reduce((set, shape) => set | shape.kinds, 0);
}
