import type { Stats } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { printable, quote } from '../errors/quote.ts';
import { parseSchemaFile, SCHEMA_FILE } from '../formats/pig-schema.ts';
import { fileBehind } from '../io/decoded-input.ts';
import type { Input } from '../io/input.ts';
import { reading, unlessMissing } from '../io/io-error.ts';
import { matchesOf } from '../io/list-inputs.ts';
import { isHttp, isS3 } from '../io/remote/urls.ts';
import { fieldFromText } from '../schema/arrow-fields.ts';
import { toArrowSchema } from '../schema/declared-fields.ts';

/** The first `.pig_schema` in a directory that the paths name, or beside a file. As in Pig, a bad one is as good as none. */
export async function findStoredSchema(
  paths: readonly string[],
  inputs: readonly Input[],
  { isRequired }: { isRequired: boolean },
): Promise<Schema | undefined> {
  const found = await readSchemaFile(paths, inputs);
  if (!found) {
    if (!isRequired) return undefined;
    const where = paths.length > 0 ? quote(paths.join(',')) : 'a stream';
    throw new PigpipeError('INPUT_NOT_FOUND', `${where} has no ${SCHEMA_FILE}. Load it without PigStorage's -schema.`);
  }
  const { file, text } = found;
  try {
    return toArrowSchema(parseSchemaFile(text), fieldFromText);
  } catch (cause) {
    if (!isRequired) return undefined;
    const message = `${quote(file)} is not a schema: ${printable((cause as Error).message)}.`;
    throw new PigpipeError('BAD_INPUT', message, { cause });
  }
}

interface SchemaFile {
  readonly file: string;
  readonly text: string;
}

async function readSchemaFile(paths: readonly string[], inputs: readonly Input[]): Promise<SchemaFile | undefined> {
  for await (const path of matchesOf(paths)) {
    // A web server is asked for nothing but the URL that was given.
    const found = isHttp(path) ? undefined : await (isS3(path) ? readFromS3(path, inputs) : readFromDisk(path));
    if (found) return found;
  }
  return undefined;
}

async function readFromDisk(path: string): Promise<SchemaFile | undefined> {
  const factsOf = (each: string): Promise<Stats | undefined> => reading(each, () => stat(each).catch(unlessMissing));
  const file = join((await factsOf(path))?.isDirectory() ? path : dirname(path), SCHEMA_FILE);
  return (await factsOf(file))?.isFile()
    ? { file, text: await reading(file, () => readFile(file, 'utf8')) }
    : undefined;
}

async function readFromS3(url: string, inputs: readonly Input[]): Promise<SchemaFile | undefined> {
  const { readSideObject } = await import('../io/remote/s3-list.ts');
  return readSideObject(
    url,
    SCHEMA_FILE,
    inputs.flatMap((input) => fileBehind(input) ?? []),
  );
}
