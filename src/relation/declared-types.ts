// Schemas and types as a user declares them: as Pig's text, or as objects.
import type { PigField, PigType } from '../schema/pig-type.ts';
import { parseSchema } from '../schema/schema-text.ts';
import { isObjectLiteral, refuse } from './arguments.ts';
import type { Columns, ColumnType, Settled } from './column-types.ts';
import type { ColumnsOf, TypeOfText } from './schema-text-types.ts';

/** `'ts:long, cart:{(item:chararray)}'`, or `{ ts: 'long', cart: { bag: { item: 'chararray' } } }`. */
export type DeclaredSchema = string | Columns;
/** `'long'`, `'map[int]'`, or `{ map: 'int' }`. */
export type DeclaredType = ColumnType | (string & {});

export type SchemaOf<Declared> = Declared extends string ? ColumnsOf<Declared> : Settled<Declared>;
export type TypeOf<Declared> = Declared extends string ? TypeOfText<Declared> : Declared;

export function pigFieldsOf(schema: DeclaredSchema): PigField[] {
  if (typeof schema === 'string') return parseSchema(schema);
  if (!isObjectLiteral(schema) || Object.keys(schema).length === 0) {
    refuse("a schema is text such as 'ts:long, url:chararray', or an object such as { ts: 'long' }.");
  }
  return Object.entries(schema).map(([name, type]) => ({ name, type: pigTypeOf(type) }));
}

export function pigTypeOf(type: DeclaredType): PigType {
  if (typeof type === 'string') {
    const [field, ...others] = parseSchema(`type:${type}`);
    if (others.length === 0) return field.type;
  } else if (isObjectLiteral(type) && Object.keys(type).length === 1) {
    if (type.tuple) return { kind: 'tuple', fields: pigFieldsOf(type.tuple) };
    if (type.bag) return { kind: 'bag', fields: pigFieldsOf(type.bag) };
    if (type.map) return { kind: 'map', value: pigTypeOf(type.map) };
  }
  return refuse("a type is text such as 'long' or 'map[int]', or one of { tuple }, { bag } and { map }.");
}

export function optionalFieldsOf(schema: DeclaredSchema | undefined): PigField[] | undefined {
  return schema === undefined ? undefined : pigFieldsOf(schema);
}
