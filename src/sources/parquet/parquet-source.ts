import { PigpipeError } from '../../errors/pigpipe-error.ts';
import type { ParquetSourceOptions } from '../../formats/parquet/options.ts';
import type { Source } from '../source.ts';

/** The decoders load on first use, so that other jobs start sooner. */
export function parquetSource(options: ParquetSourceOptions = {}): Source {
  // An import is slow even of a module that is loaded, and there may be thousands of files.
  let decoders: Promise<typeof import('./decoders.ts')> | undefined;
  const load = () => (decoders ??= import('./decoders.ts'));
  return {
    schemaPerFile: true,
    needsRandomAccess: true,
    fieldsToRead: () => ({ filters: 'inexact' }),
    async determineSchema([input], declared) {
      if (!input && declared) return declared;
      if (!input) throw new PigpipeError('INPUT_NOT_FOUND', 'there is no Parquet file to take a schema from.');
      const { openFile } = await load();
      return (await openFile(input, options)).schema;
    },
    async textBytes(input, request) {
      const { openFile, textBytesOfRead } = await load();
      return textBytesOfRead(await openFile(input, options), request);
    },
    async splits(input, targetBytes) {
      const { openFile, cutIntoSplits } = await load();
      return cutIntoSplits(await openFile(input, options), targetBytes);
    },
    async *read(split, request, context) {
      yield* (await load()).readRowGroups(split, request, context, options);
    },
  };
}
