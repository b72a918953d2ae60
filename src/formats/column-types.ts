import type { Field } from 'apache-arrow';
import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { fieldFromText, renamed } from '../schema/arrow-fields.ts';
import { fieldOfType } from '../schema/declared-fields.ts';
import type { PigField } from '../schema/pig-type.ts';
import { parseSchema } from '../schema/schema-text.ts';

export interface ColumnTypeOptions {
  /** The types of some columns, where the rest are inferred: `'zip:chararray'`, or `{ 'zip code': 'chararray' }`. */
  readonly types?: string | Readonly<Record<string, string>>;
}

/** The fields that the `types` option asks for, by name. */
export function fieldsOfTypes(types: ColumnTypeOptions['types'] = {}): Map<string, Field> {
  const fields = typeof types === 'string' ? parseSchema(types) : Object.entries(types).map(fieldOfEntry);
  return new Map(fields.map(({ name = '', type }) => [name, renamed(fieldOfType(type, fieldFromText), name, 0)]));
}

/** A misspelt name would otherwise leave its column to inference, in silence. */
export function requireColumns(types: ReadonlyMap<string, Field>, names: readonly string[]): void {
  const stray = [...types.keys()].find((name) => !names.includes(name));
  if (stray === undefined) return;
  const message = `the "types" option names ${quote(stray)}, which is not a column.${didYouMean(stray, names)}`;
  throw new PigpipeError('BAD_NAME', message);
}

function fieldOfEntry([name, type]: [string, string]): PigField {
  const [field, ...others] = parseSchema(`type:${type}`);
  if (others.length === 0) return { name, type: field.type };
  throw new PigpipeError('INVALID_ARGUMENT', `the "types" option gives ${quote(name)} more than one type.`);
}

export function refuseTypesBesideSchema({ types }: ColumnTypeOptions): void {
  if (types === undefined) return;
  throw new PigpipeError('INVALID_ARGUMENT', 'a schema gives every type, so the "types" option cannot go with it.');
}
