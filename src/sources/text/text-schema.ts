import { Field, Schema } from 'apache-arrow';
import { fieldFromText, kindOf } from '../../schema/arrow-fields.ts';

/** A declared schema as text fills it: each datetime keeps the offset that it was written with. */
export function textSchema(declared: Schema): Schema {
  const fields = declared.fields.map((field) => {
    const { type, metadata } = fieldFromText(kindOf(field));
    return new Field(field.name, type, true, new Map([...field.metadata, ...metadata]));
  });
  return new Schema(fields);
}
