import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { compressedFor, compressionOfName, requireSupported } from '../io/compression.ts';
import { requireLocalPath } from '../io/local-path.ts';
import { storeAtomically } from '../io/store-atomically.ts';
import { type Contents, writeChunks } from '../io/write-chunks.ts';
import { writeManyFiles } from '../io/write-many-files.ts';
import { formatOfName } from '../plan/formats/detect-format.ts';
import { withOptions } from '../plan/formats/format-options.ts';
import { type FormatReference, named, overwrites, sinkOf } from '../plan/formats/format-reference.ts';
import { live } from '../plan/live.ts';
import type { Sink } from '../sinks/sink.ts';
import { schemaForSink } from './encode.ts';
import type { Job } from './job.ts';

export interface FileDestination {
  readonly path: string;
  readonly format?: FormatReference<Sink>;
  readonly options?: object;
  readonly overwrite?: boolean;
  readonly part?: PartFile;
}

/** The file within a directory. */
export interface PartFile {
  readonly stem: string;
  /** An extension, for a directory whose own name has none. */
  readonly compression?: string;
}

/** Refuses what can be refused before any input is opened. */
export function checkFileDestination({ path }: FileDestination): void {
  requireLocalPath(path);
  const compression = compressionOfName(path);
  if (compression) requireSupported(compression, path);
}

/** Writes one file if the path ends in a format's extension, and otherwise a directory, as Pig does. */
export async function writeFiles(job: Job, destination: FileDestination): Promise<void> {
  const { path } = destination;
  const byName = formatOfName(path);
  const format = withOptions(destination.format ?? byName ?? named('pig'), destination.options, 'sink');
  const overwrite = destination.overwrite || overwrites(format);
  if (sinkOf(format).isPartitioned) return writePartitions(job, sinkOf(format), path, overwrite);

  const { sink, bytes } = await job.encode(format);
  const sideFiles = sink.sideFiles?.(schemaForSink(sink, job.schema));
  const isDirectory = !byName || sideFiles !== undefined;
  const { stem = 'part-m-00000', compression = '' } = destination.part ?? {};
  const partName = `${stem}${sink.extension ?? ''}${compressionOfName(path)?.extension ?? compression}`;
  async function fillDirectory(contents: Contents, directory: string): Promise<void> {
    await writeChunks(contents, join(directory, partName));
    for (const [name, data] of Object.entries(sideFiles ?? {})) await writeFile(join(directory, name), data);
  }
  await storeAtomically(
    { chunks: compressedFor(isDirectory ? partName : path, bytes), isDisposable: format.kind === 'named' },
    { path, overwrite, fillDirectory: isDirectory ? fillDirectory : undefined },
  );
}

async function writePartitions(job: Job, sink: Sink, path: string, overwrite: boolean): Promise<void> {
  // A job gives only the bytes of the segments, so their files are noted on the way.
  const files = new WeakMap<Uint8Array, string | undefined>();
  const noting: Sink = {
    ...sink,
    async *encode(batches, schema) {
      for await (const segment of sink.encode(batches, schema)) {
        files.set(segment.bytes, segment.file);
        yield segment;
      }
    },
  };
  const { bytes } = await job.encode(live(noting));
  const fillDirectory = ({ chunks }: Contents, directory: string): Promise<void> =>
    writeManyFiles(chunks, (chunk) => join(directory, files.get(chunk) as string));
  await storeAtomically({ chunks: bytes, isDisposable: false }, { path, overwrite, fillDirectory });
}
