import { Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { excerpt, quote } from '../../errors/quote.ts';
import type { JsonOptions } from '../../formats/json/options.ts';
import { type JsonObject, parseJson } from '../../formats/json/parse-json.ts';
import type { Input } from '../../io/input.ts';
import { SAMPLE_BYTES, sampleOf } from '../../io/sample.ts';
import { fieldFromText } from '../../schema/arrow-fields.ts';
import { textSchema, toArrowSchema } from '../../schema/declared-fields.ts';
import { parseSchema } from '../../schema/schema-text.ts';
import type { Source } from '../source.ts';
import { findStoredSchema } from '../stored-schema.ts';
import { requireText } from '../text/require-text.ts';
import { inferFields } from './infer-schema.ts';

const INFERRED = 'pigpipe.inferred';
const MOST_SAMPLED_FILES = 100;

export function isInferred(schema: Schema): boolean {
  return schema.metadata.has(INFERRED);
}

/** The first of: JsonLoader's argument, `.pig_schema`, the declared schema, and what the first records suggest. */
export function jsonSchemaFinder({ isPig, schema }: JsonOptions): Source['determineSchema'] {
  const given = schema === undefined ? undefined : toArrowSchema(parseSchema(schema), fieldFromText);
  return async (inputs, declared, paths = []) =>
    given ??
    (isPig || !declared ? await findStoredSchema(paths, { isRequired: false }) : undefined) ??
    (declared ? textSchema(declared) : inferSchema(inputs));
}

async function inferSchema(inputs: readonly Input[]): Promise<Schema | undefined> {
  const objects: JsonObject[] = [];
  let sampledBytes = 0;
  let firstText: { name: string; line: string } | undefined;
  for (const [index, input] of inputs.entries()) {
    if (objects.length > 0 && (sampledBytes >= SAMPLE_BYTES || index >= MOST_SAMPLED_FILES)) break;
    const sample = await sampleOf(input, (bytes) => bytes.includes('\n') || bytes.includes('\r'));
    requireText(sample, input.name);
    sampledBytes += sample.length;
    for (const line of new TextDecoder().decode(sample).split(/[\r\n]/)) {
      const json = parseJson(line);
      if (json instanceof Map) objects.push(json);
      if (line.trim()) firstText ??= { name: input.name, line };
    }
  }
  const fields = inferFields(objects);
  if (fields.length > 0) return new Schema(fields, new Map([[INFERRED, 'true']]));
  if (!firstText) return undefined;
  const start = `${quote(firstText.name)} starts with ${excerpt(Buffer.from(firstText.line))}`;
  const message = `${start}, and has no object with a key on a line of its own. Is it JSON Lines? If so, give a schema.`;
  throw new PigpipeError('BAD_INPUT', message);
}
