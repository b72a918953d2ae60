import type { Schema } from 'apache-arrow';
import { parseText } from '../errors/parse-text.ts';
import { toPigFields } from './declared-fields.ts';
import { parse } from './generated/parser.js';
import type { PigField, PigType } from './pig-type.ts';

/** Reads a schema as it is written after AS, with or without the parentheses. */
export function parseSchema(text: string): PigField[] {
  return parseText(parse, { name: 'schema', text }, 'SchemaText');
}

/** Writes a schema as Pig's DESCRIBE does. */
export function printSchema(schema: Schema): string {
  return `{${printFields(toPigFields(schema.fields))}}`;
}

function printFields(fields: readonly PigField[] = []): string {
  return fields.map(({ name, type }) => labelled(name, printType(type))).join(',');
}

export function printType(type: PigType): string {
  switch (type.kind) {
    case 'tuple':
      return `(${printFields(type.fields)})`;
    case 'bag':
      return type.isBare ? '{}' : `{${labelled(type.tupleName, `(${printFields(type.fields)})`)}}`;
    case 'map':
      return `map[${type.value ? printType(type.value) : ''}]`;
    default:
      return type.kind;
  }
}

function labelled(name: string | undefined, type: string): string {
  return name === undefined ? type : `${name}: ${type}`;
}
