import { Field, List, Schema } from 'apache-arrow';
import { EXTENSION, OPEN_TUPLE, renamed, scalarField } from './arrow-fields.ts';

const MARK = 'pigpipe.unknown-schema';

/** The layout of a relation that has no schema: one column, in which each row is an open tuple. */
export function unknownSchema(member: Field = scalarField('bytearray', 'field')): Schema {
  const row = new Field('fields', new List(member), true, new Map([[EXTENSION, OPEN_TUPLE]]));
  return new Schema([row], new Map([[MARK, 'true']]));
}

export function isUnknown(schema: Schema): boolean {
  return schema.metadata.has(MARK);
}

/** A schema as the public interfaces give it. */
export function ifKnown(schema: Schema): Schema | undefined {
  return isUnknown(schema) ? undefined : schema;
}

/** The field at a position. Without a schema there is a bytearray at every position. */
export function fieldAt(schema: Schema, position: number): Field {
  return isUnknown(schema) ? renamed(schema.fields[0].type.children[0], undefined, position) : schema.fields[position];
}
