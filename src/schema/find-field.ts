import type { Schema } from 'apache-arrow';
import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { nameOf } from './arrow-fields.ts';
import { isUnknown } from './unknown-schema.ts';

/** A search for each of many thousand columns would take the square of their number. */
const indexes = new WeakMap<Schema, Map<string, number[]>>();

/** The position of a field given by name or position. Any unique tail of a name such as `a::b::x` finds it. */
export function findField(schema: Schema, reference: string | number, at?: SourceSpan): number {
  const refuse = (message: string): never => {
    throw new PigpipeError('BAD_NAME', message, { at });
  };
  if (typeof reference === 'number') {
    if (isUnknown(schema) || reference < schema.fields.length) return reference;
    return refuse(`no field $${reference}: the last is $${schema.fields.length - 1}.`);
  }
  if (isUnknown(schema)) {
    return refuse(`no field ${quote(reference)}: the input has no schema. Give it one, or use $0, $1 and so on.`);
  }
  const matches = fieldsAnswering(schema, reference);
  const exact = matches.find((position) => schema.fields[position].name === reference);
  if (exact !== undefined || matches.length === 1) return exact ?? matches[0];
  if (matches.length > 1) {
    return refuse(
      `${quote(reference)} could mean ${matches.map((position) => quote(schema.fields[position].name)).join(' or ')}.`,
    );
  }
  const names = schema.fields.flatMap((field) => nameOf(field) ?? []);
  throw noField(reference, names, at);
}

export function noField(name: string, names: readonly string[], at: SourceSpan | undefined): PigpipeError {
  const orString = at?.source.text[at.start] === '"' ? ' A string takes single quotes.' : '';
  return new PigpipeError('BAD_NAME', `no field ${quote(name)}.${orString}${didYouMean(name, names)}`, { at });
}

/** The positions of the fields that have this name, or whose name has it as a tail. */
export function fieldsAnswering(schema: Schema, name: string): readonly number[] {
  const index = indexes.get(schema) ?? indexOf(schema);
  indexes.set(schema, index);
  return index.get(name) ?? [];
}

function indexOf({ fields }: Schema): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const [position, field] of fields.entries()) {
    const name = nameOf(field);
    if (name === undefined) continue;
    for (const tail of [name, ...Array.from(name.matchAll(/(?<=::)/g), ({ index }) => name.slice(index))]) {
      const positions = index.get(tail);
      if (positions) positions.push(position);
      else index.set(tail, [position]);
    }
  }
  return index;
}
