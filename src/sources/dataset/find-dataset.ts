import { type Field, Schema } from 'apache-arrow';
import { withPigTypes } from '../../columns/arrow/nearest-field.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { Input } from '../../io/input.ts';
import { mapConcurrently } from '../../io/waiting.ts';
import { ifKnown } from '../../schema/unknown-schema.ts';
import type { Source } from '../source.ts';
import type { Dataset, DatasetFile } from './dataset.ts';
import { type FileSchema, fingerprintOf, mergeSchemas } from './merge-schemas.ts';
import type { Partitions } from './partitions.ts';

export interface Files {
  readonly inputs: readonly Input[];
  readonly paths: readonly string[];
  /** Without the partitions' columns. */
  readonly declared: Schema | undefined;
  readonly partitions: Partitions;
  readonly signal?: AbortSignal;
}

interface Found {
  readonly schema: Schema | undefined;
  /** Left out where the source can read each file as it is. */
  readonly dataset?: Dataset;
}

interface Merged {
  readonly schema: Schema | undefined;
  /** The schemas that files have of their own. */
  readonly others?: readonly Schema[];
  /** By input. Schema 0 is the merged one, and the others follow. */
  readonly files?: readonly Omit<DatasetFile, 'values'>[];
}

/** The schema of some files as one relation: their columns, merged by name, and then those of their directories. */
export async function findDataset(source: Source, files: Files): Promise<Found> {
  const { inputs, paths, declared, partitions } = files;
  const merged: Merged =
    source.schemaPerFile && inputs.length > 1
      ? await mergeFiles(source, files)
      : { schema: await schemaOf(source, inputs, declared, paths) };
  const stored = merged.schema && ifKnown(merged.schema);
  if (!stored && partitions.isAskedFor && partitions.keys.length > 0) {
    throw new PigpipeError(
      'INVALID_ARGUMENT',
      `${quote(paths.join(','))} needs a schema, to put its partitions after.`,
    );
  }
  if (!stored || (partitions.keys.length === 0 && !merged.others?.length)) return { schema: merged.schema };

  const ownFields = new Map<string, Field>(stored.fields.map((field) => [field.name, field]));
  const schemas = [stored, ...(merged.others ?? [])];
  const ownNames = schemas.map(({ fields }) => new Set(fields.map(({ name }) => name)));
  const fileAt = (index: number): Omit<DatasetFile, 'values'> => merged.files?.[index] ?? { schema: 0 };
  const columns = partitions.keys.map((key) =>
    partitions.columnOf(key, ownFields.get(key), (index) => !ownNames[fileAt(index).schema].has(key)),
  );
  const entries = inputs.map(
    ({ name }, index) => [name, { ...fileAt(index), values: columns.map(({ values }) => values[index]) }] as const,
  );
  const added = columns.map(({ field }) => field).filter(({ name }) => !ownFields.has(name));
  return {
    schema: new Schema([...stored.fields, ...added], stored.metadata),
    dataset: { schemas, keys: partitions.keys, files: new Map(entries) },
  };
}

async function schemaOf(source: Source, ...asked: Parameters<Source['determineSchema']>): Promise<Schema | undefined> {
  const schema = await source.determineSchema(...asked);
  return schema && withPigTypes(schema);
}

async function mergeFiles(source: Source, { inputs, paths, declared, partitions, signal }: Files): Promise<Merged> {
  const distinct = new Map<string, Schema>();
  const answers = await mapConcurrently(inputs, async (input) => {
    signal?.throwIfAborted();
    try {
      const schema = await schemaOf(source, [input], declared, paths);
      if (!schema || !ifKnown(schema)?.fields.length) return undefined;
      const fingerprint = schema.fields.map(fingerprintOf).join();
      if (!distinct.has(fingerprint)) distinct.set(fingerprint, schema);
      return distinct.get(fingerprint);
    } catch (error) {
      if (error instanceof PigpipeError && partitions.keys.length > 0) return error;
      throw error;
    }
  });
  const firstFiles = new Map<Schema, FileSchema>();
  for (const [index, schema] of answers.entries()) {
    if (!schema || schema instanceof PigpipeError || firstFiles.has(schema)) continue;
    firstFiles.set(schema, { file: inputs[index].name, schema });
  }
  if (firstFiles.size === 0) {
    const failure = answers.find((answer) => answer instanceof PigpipeError);
    if (failure) throw failure;
    return { schema: await schemaOf(source, inputs.slice(0, 1), declared, paths) };
  }
  const others = firstFiles.size === 1 ? [] : [...firstFiles.keys()];
  const places = new Map<unknown, number>(others.map((schema, index) => [schema, index + 1]));
  const files = answers.map((answer) => ({
    schema: places.get(answer) ?? 0,
    ...(answer instanceof PigpipeError && { failure: { code: answer.code, message: answer.message } }),
  }));
  return { schema: mergeSchemas([...firstFiles.values()]), others, files };
}
