import type { Field } from 'apache-arrow';
import type { Datum, Value } from '../../columns/datum.ts';
import { fitsDouble, readWholeNumber } from '../../formats/json/exact-numbers.ts';
import { type Json, JsonNumber, type JsonObject, printJson } from '../../formats/json/parse-json.ts';
import { namesForStorers } from '../../formats/pig-schema.ts';
import { readValue } from '../../formats/text/read-value.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { elementOf, isOpenTuple, mapValueOf, membersOf } from '../../schema/nested-fields.ts';
import { isNumeric, isScalar, type ScalarKind } from '../../schema/pig-type.ts';
import { isPlainList } from '../../schema/plain-lists.ts';

export interface JsonRules {
  /** Pig cuts off a fraction, and takes no string for a number. */
  readonly isPig: boolean;
  /** The user asked for none of the types, so nothing may be bent to fit them. */
  readonly isInferred: boolean;
  /** Hears of each value that became null. */
  misfit(json: Json, field: Field, path: string): void;
  /** Hears of keys that an inferred schema lacks. */
  unknownKey(path: string): void;
}

export type JsonReader = (json: Json) => Datum;
type ReadPresent = (json: NonNullable<Json>) => Datum;

/** Makes JSON values into those of a field. `path` names the field in messages. */
export function jsonReader(field: Field, path: string, rules: JsonRules): JsonReader {
  const kind = kindOf(field);
  const read = isScalar(kind) ? scalarReader(kind, rules) : NESTED_READERS[kind](field, path, rules);
  return (json) => {
    if (json === null) return null;
    const value = read(json);
    if (value === null) rules.misfit(json, field, path);
    return value;
  };
}

/** For each field, the means to find its value in an object. */
export function keyFinders(fields: readonly Field[]): ((object: JsonObject) => Json)[] {
  return namesForStorers(fields).map((pigName, position) => {
    const { name } = fields[position];
    return (object) => object.get(name) ?? object.get(pigName) ?? null;
  });
}

export function keyChecker(fields: readonly Field[], prefix: string, rules: JsonRules): (object: JsonObject) => void {
  if (!rules.isInferred) return () => {};
  const names = new Set(fields.map(({ name }) => name));
  return (object) => {
    for (const [key, value] of object) if (value !== null && !names.has(key)) return rules.unknownKey(prefix + key);
  };
}

const NESTED_READERS: Record<'tuple' | 'bag' | 'map', (field: Field, path: string, rules: JsonRules) => ReadPresent> = {
  tuple: tupleReader,
  bag: bagReader,
  map(field, path, rules) {
    const readEntry = jsonReader(mapValueOf(field), path, rules);
    return (json) => (json instanceof Map ? new Map([...json].map(([key, entry]) => [key, readEntry(entry)])) : null);
  },
};

function bagReader(field: Field, path: string, rules: JsonRules): ReadPresent {
  const tuple = elementOf(field);
  const readTuple = jsonReader(tuple, path, rules);
  const [only, second] = isOpenTuple(tuple) ? [elementOf(tuple)] : membersOf(tuple);
  const readOnly = jsonReader(only, path, rules);
  const isPlain = isPlainList(field);
  // An element that is not an object stands for the only field of its tuple.
  const isBare = (element: Json): boolean => isPlain || (!second && !rules.isInferred && !(element instanceof Map));
  const readElement = (element: Json): Datum => (isBare(element) ? [readOnly(element)] : (readTuple(element) ?? []));
  return (json) => (Array.isArray(json) ? json.map(readElement) : null);
}

function tupleReader(field: Field, path: string, rules: JsonRules): ReadPresent {
  if (isOpenTuple(field)) {
    const readMember = jsonReader(elementOf(field), path, rules);
    return (json) => (json instanceof Map || Array.isArray(json) ? [...json.values()].map(readMember) : null);
  }
  const members = membersOf(field);
  const readers = members.map((member) => jsonReader(member, `${path}.${member.name}`, rules));
  const finders = keyFinders(members);
  const checkKeys = keyChecker(members, `${path}.`, rules);
  return (json) => {
    if (Array.isArray(json) && json.length <= readers.length && !rules.isInferred) {
      return readers.map((read, position) => read(json[position] ?? null));
    }
    if (!(json instanceof Map)) return null;
    checkKeys(json);
    return readers.map((read, position) => read(finders[position](json)));
  };
}

function scalarReader(kind: ScalarKind, { isPig, isInferred }: JsonRules): ReadPresent {
  if (kind === 'chararray' || kind === 'bytearray')
    return (json) => (typeof json === 'string' ? json : printJson(json));
  const readNumber = (text: string): Value => {
    const isWhole = kind === 'int' || kind === 'long' || kind === 'biginteger';
    if (isWhole && (isInferred || !isPig)) return readWholeNumber(text, kind);
    return isInferred && kind === 'double' && !fitsDouble(text) ? null : readValue(text, kind);
  };
  // JSON has no other way to write a time, NaN or an infinity.
  const takesString = (text: string): boolean =>
    !isInferred && (!isPig || kind === 'datetime' || /^(NaN|-?Infinity)$/.test(text) || kind.startsWith('big'));
  return (json) => {
    if (json instanceof JsonNumber) return isNumeric(kind) ? readNumber(json.text) : null;
    if (typeof json === 'boolean') return kind === 'boolean' ? json : null;
    if (typeof json !== 'string' || !takesString(json)) return null;
    return isNumeric(kind) ? readNumber(json) : readValue(json, kind);
  };
}
