// A bytearray is cast by the converter of the source that it came from, however many operators lie between. The
// column's field carries a number for it.
import { type Field, Schema } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import { mapLeaves } from '../../schema/nested-fields.ts';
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
  const fields = schema.fields.map((field) => withConverter(field, converter));
  return new Schema(fields, schema.metadata);
}

/** Marks the bytearrays of a field, however deep. */
export function withConverter(field: Field, converter: Converter): Field {
  if (converter === utf8Converter) return field;
  return mapLeaves(field, (leaf) =>
    kindOf(leaf) === 'bytearray'
      ? leaf.clone({ metadata: new Map([...leaf.metadata, [KEY, numberOf(converter)]]) })
      : leaf,
  );
}

/** Gives a built-in converter a name in place of a number, which would mean nothing on another thread. */
export function knownEverywhere(name: string, converter: Converter): Converter {
  numbers.set(converter, name);
  converters.set(name, new WeakRef(converter));
  return converter;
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
