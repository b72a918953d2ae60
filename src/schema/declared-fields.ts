// Between Pig's types, as they are written, and Arrow's fields.
import { type Field, Schema } from 'apache-arrow';
import { fieldFromText, kindOf, nameOf, renamed, scalarField } from './arrow-fields.ts';
import {
  bagField,
  elementOf,
  isBareBag,
  isOpenTuple,
  mapField,
  mapValueOf,
  membersOf,
  openTupleField,
  tupleField,
} from './nested-fields.ts';
import type { PigField, PigType, ScalarKind } from './pig-type.ts';
import { isPlainList, plainListField } from './plain-lists.ts';

/** `leaf` picks the layout of each simple type, such as `fieldFromText`. What is undeclared is a bytearray. */
export function fieldOfType(type: PigType, leaf: (kind: ScalarKind) => Field = scalarField): Field {
  switch (type.kind) {
    case 'tuple':
      return type.fields ? tupleField(toArrowSchema(type.fields, leaf).fields) : openTupleField(leaf('bytearray'));
    case 'bag':
      if (type.isPlain && type.fields?.length === 1) return plainListField(fieldOfType(type.fields[0].type, leaf));
      return bagField(fieldOfType({ kind: 'tuple', fields: type.fields }, leaf), type.tupleName);
    case 'map':
      return mapField(fieldOfType(type.value ?? { kind: 'bytearray' }, leaf));
    default:
      return leaf(type.kind);
  }
}

export function toArrowSchema(fields: readonly PigField[], leaf?: (kind: ScalarKind) => Field): Schema {
  return new Schema(fields.map(({ name, type }, position) => renamed(fieldOfType(type, leaf), name, position)));
}

/** A declared schema as text fills it: each datetime keeps the offset that it was written with. */
export function textSchema(declared: Schema): Schema {
  return toArrowSchema(toPigFields(declared.fields), fieldFromText);
}

export function typeOf(field: Field): PigType {
  const kind = kindOf(field);
  if (kind === 'tuple') return { kind, fields: fieldsOfTuple(field) };
  if (kind === 'bag' && isBareBag(field)) return { kind, isBare: true };
  if (kind === 'bag' && isPlainList(field)) return { kind, fields: fieldsOfTuple(elementOf(field)), isPlain: true };
  if (kind === 'bag') return { kind, tupleName: nameOf(elementOf(field)), fields: fieldsOfTuple(elementOf(field)) };
  if (kind !== 'map') return { kind };
  const value = typeOf(mapValueOf(field));
  return value.kind === 'bytearray' ? { kind } : { kind, value };
}

export function toPigFields(fields: readonly Field[]): PigField[] {
  return fields.map((field) => ({ name: nameOf(field), type: typeOf(field) }));
}

function fieldsOfTuple(tuple: Field): PigField[] | undefined {
  return isOpenTuple(tuple) ? undefined : toPigFields(membersOf(tuple));
}
