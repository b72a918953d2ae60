import type { Schema } from 'apache-arrow';
import { parseText } from '../errors/parse-text.ts';
import { kindOf, nameOf } from './arrow-fields.ts';
import { parse } from './generated/parser.js';
import type { PigField } from './pig-type.ts';

/** Reads a schema as it is written after AS, with or without the parentheses. */
export function parseSchema(text: string): PigField[] {
  return parseText(parse, { name: 'schema', text }, 'SchemaText');
}

/** Writes a schema as Pig's DESCRIBE does. */
export function printSchema(schema: Schema): string {
  const fields = schema.fields.map((field) => (nameOf(field) === undefined ? '' : `${field.name}: `) + kindOf(field));
  return `{${fields.join(',')}}`;
}
