import type { Stats } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { printable, quote } from '../errors/quote.ts';
import { parseSchemaFile, SCHEMA_FILE } from '../formats/pig-schema.ts';
import { reading, unlessMissing } from '../io/io-error.ts';
import { matchesOf } from '../io/list-inputs.ts';
import { fieldFromText } from '../schema/arrow-fields.ts';
import { toArrowSchema } from '../schema/declared-fields.ts';

/** The first `.pig_schema` in a directory that the paths name, or beside a file. As in Pig, a bad one is as good as none. */
export async function findStoredSchema(
  paths: readonly string[],
  { isRequired }: { isRequired: boolean },
): Promise<Schema | undefined> {
  const file = await findSchemaFile(paths);
  if (file === undefined) {
    if (!isRequired) return undefined;
    const where = paths.length > 0 ? quote(paths.join(',')) : 'a stream';
    throw new PigpipeError('INPUT_NOT_FOUND', `${where} has no ${SCHEMA_FILE}. Load it without PigStorage's -schema.`);
  }
  const text = await reading(file, () => readFile(file, 'utf8'));
  try {
    return toArrowSchema(parseSchemaFile(text), fieldFromText);
  } catch (cause) {
    if (!isRequired) return undefined;
    const message = `${quote(file)} is not a schema: ${printable((cause as Error).message)}.`;
    throw new PigpipeError('BAD_INPUT', message, { cause });
  }
}

async function findSchemaFile(paths: readonly string[]): Promise<string | undefined> {
  const factsOf = (path: string): Promise<Stats | undefined> => reading(path, () => stat(path).catch(unlessMissing));
  for await (const path of matchesOf(paths)) {
    const file = join((await factsOf(path))?.isDirectory() ? path : dirname(path), SCHEMA_FILE);
    if ((await factsOf(file))?.isFile()) return file;
  }
  return undefined;
}
