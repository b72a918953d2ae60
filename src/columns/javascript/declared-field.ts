import { type Field, Schema } from 'apache-arrow';
import { renamed, scalarField } from '../../schema/arrow-fields.ts';
import { bagField, dynamicField, mapField, openTupleField, tupleField } from '../../schema/nested-fields.ts';
import type { PigField, PigType } from '../../schema/pig-type.ts';

/** The layout in which JavaScript's values fill a type: where the type says nothing of them, each keeps its own. */
export function fieldForValues(type: PigType): Field {
  switch (type.kind) {
    case 'tuple':
      return type.fields ? tupleField(schemaForValues(type.fields).fields) : openTupleField(dynamicField());
    case 'bag':
      return bagField(fieldForValues({ kind: 'tuple', fields: type.fields }), type.tupleName);
    case 'map':
      return mapField(type.value ? fieldForValues(type.value) : dynamicField());
    default:
      return scalarField(type.kind);
  }
}

export function schemaForValues(fields: readonly PigField[]): Schema {
  return new Schema(fields.map(({ name, type }, position) => renamed(fieldForValues(type), name, position)));
}
