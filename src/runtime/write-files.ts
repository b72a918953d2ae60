import { compressed, compressionOfName, requireGzip } from '../io/compression.ts';
import { requireLocalPath } from '../io/local-path.ts';
import { storeAtomically } from '../io/store-atomically.ts';
import { formatOfName } from '../plan/formats/detect-format.ts';
import { type FormatReference, named } from '../plan/formats/format-reference.ts';
import type { Sink } from '../sinks/sink.ts';
import type { Job } from './job.ts';

export interface FileDestination {
  readonly path: string;
  readonly format?: FormatReference<Sink>;
  readonly overwrite?: boolean;
}

/** Refuses what can be refused before any input is opened. */
export function checkFileDestination({ path }: FileDestination): void {
  requireLocalPath(path);
  const compression = compressionOfName(path);
  if (compression) requireGzip(compression, path);
}

/** Writes one file if the path ends in a format's extension, and otherwise a directory, as Pig does. */
export async function writeFiles(job: Job, { path, format, overwrite = false }: FileDestination): Promise<void> {
  const byName = formatOfName(path);
  const compression = compressionOfName(path);
  const chosen = format ?? byName ?? named('pig');
  const { sink, bytes } = await job.encode(chosen);
  const partName = byName ? undefined : `part-m-00000${sink.extension ?? ''}${compression?.extension ?? ''}`;
  const contents = { chunks: compression ? compressed(bytes) : bytes, isDisposable: chosen.kind === 'named' };
  await storeAtomically(contents, { path, partName, overwrite });
}
