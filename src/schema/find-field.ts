import type { Schema } from 'apache-arrow';
import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { nameOf } from './arrow-fields.ts';
import { isUnknown } from './unknown-schema.ts';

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
  const exact = schema.fields.findIndex((field) => field.name === reference && nameOf(field) !== undefined);
  if (exact >= 0) return exact;

  const names = schema.fields.flatMap((field) => nameOf(field) ?? []);
  const matches = names.filter((name) => name.endsWith(`::${reference}`));
  if (matches.length === 1) return findField(schema, matches[0]);
  if (matches.length > 1) return refuse(`${quote(reference)} could mean ${matches.map(quote).join(' or ')}.`);
  return refuse(`no field ${quote(reference)}.${didYouMean(reference, names)}`);
}
