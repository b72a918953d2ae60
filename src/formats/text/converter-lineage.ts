// A bytearray is cast by the converter of the source that it came from, however many operators lie between. The
// column's field carries a number for it.
import { Field, Schema } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import { fieldAt, isUnknown, unknownSchema } from '../../schema/unknown-schema.ts';
import { type Converter, utf8Converter } from './converter.ts';

const KEY = 'pigpipe.converter';

const numbers = new WeakMap<Converter, string>();
const converters = new Map<string, WeakRef<Converter>>();
const forgotten = new FinalizationRegistry<string>((number) => converters.delete(number));
let issued = 0;

export function converterOf(field: Field): Converter {
  return converters.get(field.metadata.get(KEY) ?? '')?.deref() ?? utf8Converter;
}

export function rememberConverter(schema: Schema, converter: Converter = utf8Converter): Schema {
  if (converter === utf8Converter) return schema;
  const mark = (field: Field): Field =>
    new Field(field.name, field.type, true, new Map([...field.metadata, [KEY, numberOf(converter)]]));
  if (isUnknown(schema)) return unknownSchema(mark(fieldAt(schema, 0)));
  return new Schema(schema.fields.map((field) => (kindOf(field) === 'bytearray' ? mark(field) : field)));
}

function numberOf(converter: Converter): string {
  const known = numbers.get(converter);
  if (known !== undefined) return known;
  const number = String(++issued);
  numbers.set(converter, number);
  converters.set(number, new WeakRef(converter));
  forgotten.register(converter, number);
  return number;
}
