import type { Field } from 'apache-arrow';
import type { Boxed, Datum, Value } from '../../columns/datum.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { dynamicField, elementOf, isDynamic, isOpenTuple, mapValueOf, membersOf } from '../../schema/nested-fields.ts';
import { isNumeric, type Kind } from '../../schema/pig-type.ts';
import { isPlainList, itemOf } from '../../schema/plain-lists.ts';
import { namesForStorers } from '../pig-schema.ts';
import { printDatum } from '../text/print-datum.ts';
import { printValue } from '../text/print-value.ts';

export type JsonPrinter = (value: Datum) => string;
type PrintPresent = (value: NonNullable<Datum>) => string;

/** Writes the values of a field as JSON. A tuple is an object, and its members without names are `$0` and so on. */
export function jsonPrinter(field: Field, isPig: boolean): JsonPrinter {
  const print = isDynamic(field) ? boxedPrinter(isPig) : presentPrinter(field, isPig);
  return (value) => (value === null ? 'null' : print(value));
}

function presentPrinter(field: Field, isPig: boolean): PrintPresent {
  const kind = kindOf(field);
  if (kind === 'map')
    return mapPrinter(isPig ? textPrinter(mapValueOf(field)) : jsonPrinter(mapValueOf(field), isPig), isPig);
  if (kind === 'bag') return bagPrinter(elementPrinter(field, isPig));
  if (kind !== 'tuple') return (value) => printScalar(value as NonNullable<Value>, kind, isPig);
  if (isOpenTuple(field)) return openTuplePrinter(jsonPrinter(elementOf(field), isPig));
  const members = membersOf(field);
  const names = isPig ? namesForStorers(members) : members.map(({ name }) => name);
  const keys = names.map((name, position) => `${position > 0 ? ',' : ''}${printString(name, isPig)}:`);
  const printers = members.map((member) => jsonPrinter(member, isPig));
  return (tuple) => {
    let text = '{';
    for (let index = 0; index < keys.length; index++) text += keys[index] + printers[index]((tuple as Datum[])[index]);
    return `${text}}`;
  };
}

function elementPrinter(bag: Field, isPig: boolean): JsonPrinter {
  if (isPig || !isPlainList(bag)) return jsonPrinter(elementOf(bag), isPig);
  const print = jsonPrinter(itemOf(bag), isPig);
  return (value) => print((value as Datum[] | null)?.[0] ?? null);
}

function boxedPrinter(isPig: boolean): PrintPresent {
  const print: JsonPrinter = (boxed) => {
    if (boxed === null) return 'null';
    const { kind, value } = boxed as Boxed;
    return nested[kind]?.(value) ?? printScalar(value as NonNullable<Value>, kind, isPig);
  };
  const nested: Partial<Record<Kind, PrintPresent>> = {
    tuple: openTuplePrinter(print),
    bag: bagPrinter(print),
    map: mapPrinter(isPig ? textPrinter(dynamicField()) : print, isPig),
  };
  return print;
}

/** JsonStorage writes every value of a map as a string. */
function textPrinter(field: Field): JsonPrinter {
  return (value) => (value === null ? 'null' : printString(printDatum(value, field), true));
}

function openTuplePrinter(print: JsonPrinter): PrintPresent {
  return (tuple) => `{${(tuple as Datum[]).map((member, position) => `"$${position}":${print(member)}`).join()}}`;
}

function bagPrinter(print: JsonPrinter): PrintPresent {
  return (bag) => `[${(bag as Datum[]).map(print).join()}]`;
}

function mapPrinter(print: JsonPrinter, isPig: boolean): PrintPresent {
  return (map) =>
    `{${[...(map as Map<string, Datum>)].map(([key, value]) => `${printString(key, isPig)}:${print(value)}`).join()}}`;
}

function printScalar(value: NonNullable<Value>, kind: Kind, isPig: boolean): string {
  const text = printValue(value, kind);
  const isBare = kind === 'boolean' || (isNumeric(kind) && (typeof value !== 'number' || Number.isFinite(value)));
  return isBare ? text : printString(text, isPig);
}

const ESCAPE_OR_SURROGATE = /\\(?:u[\da-f]{4}|.)|[\ud800-\udfff]/g;

/** Pig spells its escapes in capitals, and escapes the characters beyond U+FFFF too. */
function printString(text: string, isPig: boolean): string {
  const json = JSON.stringify(text);
  if (!isPig) return json;
  return json.replace(ESCAPE_OR_SURROGATE, (found) => {
    if (found.length === 2) return found;
    return `\\u${(found.length === 1 ? found.charCodeAt(0).toString(16) : found.slice(2)).toUpperCase()}`;
  });
}
