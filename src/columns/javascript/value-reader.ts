// From users' values to the engine's. Nothing is rounded or dropped: a value that does not fit is a WrongValue.
import { types } from 'node:util';
import type { Field } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import { typeOf } from '../../schema/declared-fields.ts';
import { elementOf, isDynamic, isOpenTuple, mapValueOf, membersOf } from '../../schema/nested-fields.ts';
import { isPlainList } from '../../schema/plain-lists.ts';
import { printType } from '../../schema/schema-text.ts';
import type { Datum } from '../datum.ts';
import { boxValue, mapKeyOf } from './box-value.ts';
import { isRecord } from './kind-of-value.ts';
import { SCALAR_READERS } from './scalar-readers.ts';
import { shown, WrongValue } from './wrong-value.ts';

export type ValueReader = (value: unknown) => Datum;

export interface Place {
  readonly path: readonly string[];
  /** Whether a key that the type lacks is wrong. Otherwise the type picks the keys that it wants. */
  readonly refusesOtherKeys?: boolean;
}

/** What `read` refuses it gives nothing for. It never sees a null. */
interface Reading {
  readonly takes: string;
  read(value: unknown): Datum | undefined;
}

/** Both null and undefined are null. */
export function valueReader(field: Field, place: Place = { path: [] }): ValueReader {
  if (isDynamic(field)) return (value) => boxValue(value, place.path);
  const { takes, read } = readingOf(field, place);
  return (value) => {
    if (value === null || value === undefined) return null;
    const datum = read(value);
    if (datum !== undefined) return datum;
    throw new WrongValue(place.path, `is ${shown(value)}, but its type, ${printType(typeOf(field))}, takes ${takes}.`);
  };
}

function readingOf(field: Field, place: Place): Reading {
  const kind = kindOf(field);
  if (kind === 'tuple') return isOpenTuple(field) ? openTupleReading(field, place) : tupleReading(field, place);
  if (kind === 'bag') return bagReading(field, place);
  return kind === 'map' ? mapReading(field, place) : SCALAR_READERS[kind];
}

function tupleReading(tuple: Field, place: Place): Reading {
  const names = membersOf(tuple).map(({ name }) => name);
  const known = new Set(names);
  const readers = membersOf(tuple).map((member) =>
    valueReader(member, { ...place, path: [...place.path, member.name] }),
  );
  // A class's getters count, but not what every object inherits, such as `constructor`.
  const mustBeOwn = names.map((name) => name in Object.prototype);
  return {
    takes: `an object, or an array of ${names.length}`,
    read(value) {
      if (Array.isArray(value)) {
        return value.length === names.length ? readers.map((read, index) => read(value[index])) : undefined;
      }
      if (!isRecord(value)) return undefined;
      if (place.refusesOtherKeys) requireKnownKeys(value, known, place);
      return readers.map((read, index) =>
        mustBeOwn[index] && !Object.hasOwn(value, names[index]) ? null : read(value[names[index]]),
      );
    },
  };
}

function requireKnownKeys(record: Record<string, unknown>, known: ReadonlySet<string>, { path }: Place): void {
  for (const key of Object.keys(record)) {
    if (!known.has(key) && record[key] !== undefined) throw new WrongValue([...path, key], 'is not in the schema.');
  }
}

function openTupleReading(tuple: Field, place: Place): Reading {
  const read = valueReader(elementOf(tuple), place);
  return {
    takes: 'an array or an object',
    read(value) {
      if (Array.isArray(value)) return Array.from(value, read);
      return isRecord(value) ? Object.values(value).map(read) : undefined;
    },
  };
}

/** A tuple of one member may be given as that member, so that a plain array is a bag. */
function bagReading(bag: Field, place: Place): Reading {
  const tuple = elementOf(bag);
  const read = valueReader(tuple, place);
  const members = membersOf(tuple);
  const isBare = (element: unknown): boolean =>
    isPlainList(bag) ||
    (members.length === 1 && !isRecord(element) && (!Array.isArray(element) || kindOf(members[0]) === 'bag'));
  return {
    takes: 'an array',
    read: (value) =>
      Array.isArray(value) ? Array.from(value, (element) => read(isBare(element) ? [element] : element)) : undefined,
  };
}

function mapReading(map: Field, place: Place): Reading {
  const read = valueReader(mapValueOf(map), place);
  return {
    takes: 'a Map or an object',
    read(value) {
      const entries = types.isMap(value) ? [...value] : isRecord(value) ? Object.entries(value) : undefined;
      return entries && new Map(entries.map(([key, entry]) => [mapKeyOf(key, place.path), read(entry)]));
    },
  };
}
