import type { Field, Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { fieldsOfTypes, refuseTypesBesideSchema, requireColumns } from '../../formats/column-types.ts';
import type { JsonReading } from '../../formats/json/options.ts';
import type { Input } from '../../io/input.ts';
import { SAMPLE_BYTES } from '../../io/sample.ts';
import { fieldFromText, renamed } from '../../schema/arrow-fields.ts';
import { textSchema, toArrowSchema } from '../../schema/declared-fields.ts';
import { parseSchema } from '../../schema/schema-text.ts';
import type { Source } from '../source.ts';
import { findStoredSchema } from '../stored-schema.ts';
import { inferredSchema, sampleBytesOf, wasInferred } from '../text/inference.ts';
import { inferFields } from './infer-fields.ts';
import { sampleRecords } from './sample-records.ts';
import { Shape } from './shape.ts';

/** Tells which columns have an inferred type. Undefined if the schema was given. */
export function inferredNames(schema: Schema, { types }: JsonReading): ((name: string) => boolean) | undefined {
  const given = fieldsOfTypes(types);
  return wasInferred(schema) ? (name) => !given.has(name) : undefined;
}

/** The first of: JsonLoader's argument, `.pig_schema`, the declared schema, and what the first records suggest. */
export function jsonSchemaFinder(reading: JsonReading): Source['determineSchema'] {
  const { isPig, schema, types } = reading;
  const given = schema === undefined ? undefined : toArrowSchema(parseSchema(schema), fieldFromText);
  const overrides = fieldsOfTypes(types);
  return async (inputs, declared, paths = []) => {
    if (declared) refuseTypesBesideSchema(reading);
    const mayBeStored = isPig || (!declared && overrides.size === 0);
    return (
      given ??
      (mayBeStored ? await findStoredSchema(paths, inputs, { isRequired: false }) : undefined) ??
      (declared ? textSchema(declared) : inferSchema(inputs, reading, overrides))
    );
  };
}

async function inferSchema(
  inputs: readonly Input[],
  reading: JsonReading,
  overrides: ReadonlyMap<string, Field>,
): Promise<Schema | undefined> {
  const shape = new Shape();
  const share = sampleBytesOf(inputs);
  let problem: string | undefined;
  for (const input of inputs) {
    const found = await sampleRecords(input, reading, shape, shape.members.size === 0 ? SAMPLE_BYTES : share);
    problem ??= found && `${quote(input.name)} has no record to take a schema from: ${found}.`;
  }
  if (shape.members.size === 0 && problem) throw new PigpipeError('BAD_INPUT', `${problem} Is it JSON?`);
  const fields = withOverrides(inferFields([shape]), overrides);
  if (fields.length > 0) return inferredSchema(fields);
  if (shape.kinds === 0) return undefined;
  const message = `the first records of ${quote(inputs[0].name)} have no keys in UTF-8. Give a schema or the "encoding" option.`;
  throw new PigpipeError('BAD_INPUT', message);
}

/** A name that the sample lacks adds a column, unless it is one that the sample has, in another case. */
function withOverrides(inferred: readonly Field[], overrides: ReadonlyMap<string, Field>): Field[] {
  const names = inferred.map(({ name }) => name);
  const lowerCase = new Set(names.map((name) => name.toLowerCase()));
  requireColumns(new Map([...overrides].filter(([name]) => lowerCase.has(name.toLowerCase()))), names);
  const byName = new Map([...inferred.map((field) => [field.name, field] as const), ...overrides]);
  return [...byName].map(([name, field], position) => renamed(field, name, position));
}
