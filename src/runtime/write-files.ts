import { stat } from 'node:fs/promises';
import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { Reference } from '../expressions/expression.ts';
import { compressedFor, compressionOfName, requireSupported } from '../io/compression.ts';
import type { Folder } from '../io/folder.ts';
import { ioError, unlessMissing } from '../io/io-error.ts';
import { requireLocalPath } from '../io/local-path.ts';
import { isS3, parseS3 } from '../io/remote/urls.ts';
import { storeDirectory, storeFile } from '../io/store-output.ts';
import { writeManyFiles } from '../io/write-many-files.ts';
import { formatOfName } from '../plan/formats/detect-format.ts';
import { withOptions } from '../plan/formats/format-options.ts';
import { canTravel, type FormatReference, named, overwrites, sinkOf } from '../plan/formats/format-reference.ts';
import { formatTable } from '../plan/formats/format-table.ts';
import { hivePartitioning } from '../sinks/partitioning.ts';
import type { Sink } from '../sinks/sink.ts';
import { schemaForSink } from './encode.ts';
import type { Job } from './job.ts';

export interface FileDestination {
  readonly path: string;
  readonly format?: FormatReference<Sink>;
  readonly options?: object;
  readonly overwrite?: boolean;
  readonly part?: PartFile;
  /** The columns that become `key=value` directories. */
  readonly partitionBy?: readonly Reference[];
}

/** The file within a directory. */
export interface PartFile {
  readonly stem: string;
  /** An extension, for a directory whose own name has none. */
  readonly compression?: string;
}

/** Refuses what can be refused before any input is opened. */
export function checkFileDestination({ path }: FileDestination): void {
  if (isS3(path)) parseS3(path);
  else requireLocalPath(path);
  const compression = compressionOfName(path);
  if (compression) requireSupported(compression, path);
}

/** Writes one file if the path ends in a format's extension, and otherwise a directory, as Pig does. */
export async function writeFiles(job: Job, destination: FileDestination): Promise<void> {
  const { path, partitionBy } = destination;
  const byName = formatOfName(path);
  const format = withOptions(destination.format ?? byName ?? named('pig'), destination.options, 'sink');
  const overwrite = destination.overwrite || overwrites(format);
  const sink = sinkOf(format);
  const isDisposable = format.kind === 'named';
  const { stem = 'part-m-00000', compression = '' } = destination.part ?? {};
  // Other tools find the files of partitions by their extension.
  const usual = partitionBy && format.kind === 'named' ? formatTable.get(format.name)?.extensions?.[0] : undefined;
  const partName = `${stem}${sink.extension ?? usual ?? ''}${compressionOfName(path)?.extension ?? compression}`;
  if (partitionBy && sink.partitioning) {
    throw new PigpipeError('INVALID_ARGUMENT', 'MultiStorage lays out its own directories. Leave out PARTITION BY.');
  }
  const partitioning = partitionBy
    ? hivePartitioning(job.schema, partitionBy, partName)
    : sink.partitioning?.(job.schema);
  const isDirectory = partitioning !== undefined || !byName || sink.sideFiles !== undefined;
  if (isDirectory && job.canWriteParts && canTravel(format) && !sink.partitioning && !(await isDevice(path))) {
    const { storeParts } = await import('./spark/store-parts.ts');
    return storeParts(job, {
      path,
      overwrite,
      format,
      partName,
      partitionBy,
      schema: partitioning?.schema ?? job.schema,
    });
  }
  const target = { path, overwrite, signal: job.run.signal };
  if (partitioning) {
    await requireNoDevice(path);
    return storeDirectory(
      { chunks: job.encodeApart(sink, partitioning), isDisposable },
      target,
      async (files, folder) => {
        await writeManyFiles(files, folder);
        await writeSideFiles(sink, partitioning.schema, folder);
      },
    );
  }

  const { bytes } = await job.encode(format);
  if (!isDirectory) return storeFile({ chunks: compressedFor(path, bytes), isDisposable }, target);
  await storeDirectory({ chunks: compressedFor(partName, bytes), isDisposable }, target, async (contents, folder) => {
    await folder.write(partName, contents);
    await writeSideFiles(sink, job.schema, folder);
  });
}

export async function writeSideFiles(sink: Sink, schema: Schema, folder: Folder): Promise<void> {
  const files = sink.sideFiles?.(schemaForSink(sink, schema)) ?? {};
  for (const [name, data] of Object.entries(files)) {
    await folder.write(name, { chunks: [Buffer.from(data)], isDisposable: false, isFlushedLater: true });
  }
}

async function isDevice(path: string): Promise<boolean> {
  const existing = await stat(path)
    .catch(unlessMissing)
    .catch((error) => Promise.reject(ioError('write', path, error)));
  return existing !== undefined && !existing.isFile() && !existing.isDirectory();
}

async function requireNoDevice(path: string): Promise<void> {
  if (!(await isDevice(path))) return;
  throw new PigpipeError('INVALID_ARGUMENT', `partitions need a directory, and ${quote(path)} is a device or a pipe.`);
}
