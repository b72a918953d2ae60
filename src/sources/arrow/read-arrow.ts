import type { RecordBatch, Schema } from 'apache-arrow';
import { nearestSchema } from '../../columns/arrow/nearest-field.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { ArrowSourceOptions } from '../../formats/arrow/options.ts';
import type { Input } from '../../io/input.ts';
import type { ByteRange, ReadContext, ReadRequest, Split } from '../source.ts';
import { isArrowFile } from './arrow-source.ts';
import { located } from './claims.ts';
import { cutIntoSplits, readFile, readFooter } from './read-file.ts';
import { peekSchema, readStream } from './read-stream.ts';

export async function schemaOfArrow(input: Input): Promise<Schema> {
  try {
    if (!(await isArrowFile(input))) return nearestSchema((await peekSchema(input)).schema);
    if (input.size !== undefined) return nearestSchema((await readFooter(input)).schema);
    throw new PigpipeError('UNSUPPORTED', `${quote(input.name)} is an Arrow file, which needs an input with a size.`);
  } catch (error) {
    throw located(error, input);
  }
}

export async function splitsOfArrow(input: Input, targetBytes: number): Promise<ByteRange[]> {
  try {
    if (await isArrowFile(input)) return cutIntoSplits(await readFooter(input), targetBytes);
    return [{ start: 0, end: Number.POSITIVE_INFINITY }];
  } catch (error) {
    throw located(error, input);
  }
}

export async function* readArrow(
  split: Split,
  { fields }: ReadRequest,
  context: ReadContext,
  { unterminated = false }: ArrowSourceOptions,
): AsyncGenerator<RecordBatch> {
  const { input } = split;
  const names = fields && !context.checksEveryField ? new Set(fields.map(({ field }) => field.name)) : undefined;
  try {
    const isFile = await isArrowFile(input);
    for await (const batch of isFile
      ? readFile(split, names, context)
      : readStream(input, names, context, unterminated)) {
      context.progress({ records: batch.numRows });
      yield batch;
    }
  } catch (error) {
    throw located(error, input);
  }
}
