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

/** How a name and its type are written. */
type Label = (name: string | undefined, type: string, position: number) => string;

const asDescribed: Label = (name, type) => (name === undefined ? type : `${name}: ${type}`);

/** So that `parseSchema` reads it back. */
export const asDeclared: Label = (name, type, position) => `${spellName(name ?? `$${position}`)}:${type}`;

function printFields(fields: readonly PigField[] = [], label = asDescribed): string {
  return fields.map(({ name, type }, position) => label(name, printType(type, label), position)).join(',');
}

export function printType(type: PigType, label = asDescribed): string {
  switch (type.kind) {
    case 'tuple':
      return `(${printFields(type.fields, label)})`;
    case 'bag': {
      const [item] = type.isPlain && label === asDeclared ? (type.fields ?? []) : [];
      if (item && item.type.kind !== 'tuple') return `{${printType(item.type, label)}}`;
      const name = label === asDescribed ? type.tupleName : undefined;
      return type.isBare ? '{}' : `{${asDescribed(name, `(${printFields(type.fields, label)})`, 0)}}`;
    }
    case 'map':
      return `map[${type.value ? printType(type.value, label) : ''}]`;
    default:
      return type.kind;
  }
}

/** A name as a schema or a script has it: in double quotes, unless it is a word. */
export function spellName(name: string): string {
  if (/^[\p{L}_][\p{L}\w]*(::[\p{L}_][\p{L}\w]*)*$/u.test(name)) return name;
  const escaped = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(name).replace(/\p{Cc}/gu, escaped);
}
