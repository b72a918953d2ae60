import { mkdtemp } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { PigpipeError } from '../../../errors/pigpipe-error.ts';
import { compressedFor } from '../../../io/compression.ts';
import { type Folder, localFolder } from '../../../io/folder.ts';
import { ioError } from '../../../io/io-error.ts';
import type { PendingUpload } from '../../../io/remote/pending-upload.ts';
import { uploadPending } from '../../../io/remote/s3-upload.ts';
import { isS3 } from '../../../io/remote/urls.ts';
import { syncTree } from '../../../io/sync-to-disk.ts';
import { resumed } from '../../../io/waiting.ts';
import { type FileBytes, writeManyFiles } from '../../../io/write-many-files.ts';
import type { Batches, Flow } from '../../../operators/operator.ts';
import { sinkOf } from '../../../plan/formats/format-reference.ts';
import { hivePartitioning, type Partitioning } from '../../../sinks/partitioning.ts';
import { asPieces, encodeOutput } from '../../encode.ts';
import { partitionRows } from '../../partition-rows.ts';
import type { PartsRoute, Written } from '../program.ts';
import type { Attempt } from './attempt.ts';

type Fill = (folder: Folder) => Promise<Pick<Written, 'files' | 'bytes'>>;

/** What an attempt writes is seen only if the caller commits it. A task without rows writes nothing. */
export async function writePart(flow: Flow, route: PartsRoute, attempt: Attempt): Promise<Written | undefined> {
  const rest = flow.batches[Symbol.asyncIterator]();
  try {
    const first = await rest.next();
    if (first.done) return undefined;
    const fill: Fill = (folder) => write({ ...flow, batches: resumed([first.value], rest) }, route, attempt, folder);
    const { directory } = route;
    return await (isS3(directory) ? intoUploads(directory, fill, attempt.context.signal) : intoFolder(directory, fill));
  } finally {
    await rest.return?.();
  }
}

async function write({ schema, batches }: Flow, route: PartsRoute, attempt: Attempt, folder: Folder): ReturnType<Fill> {
  const sink = sinkOf(route.sink);
  const name = route.name.join(String(attempt.task.index).padStart(route.digits, '0'));
  const partitioning = route.partitionBy && hivePartitioning(schema, route.partitionBy, name);
  const written = { files: [] as string[], bytes: 0 };
  async function* bytesOf(file: string, rows: Batches): AsyncGenerator<Uint8Array> {
    written.files.push(file);
    for await (const chunk of encodeOutput(asPieces(rows), sink, partitioning?.schema ?? schema, attempt.working)) {
      written.bytes += chunk.length;
      yield chunk;
    }
  }
  async function* filesOf(apart: Partitioning): AsyncGenerator<FileBytes> {
    for await (const { file, batches: rows } of partitionRows(batches, apart, attempt.context)) {
      yield { file, bytes: bytesOf(file, rows) };
    }
  }
  const isDisposable = route.sink.kind === 'named';
  if (partitioning) await writeManyFiles({ chunks: filesOf(partitioning), isDisposable }, folder);
  else await folder.write(name, { chunks: compressedFor(name, bytesOf(name, batches)), isDisposable });
  return written;
}

async function intoFolder(directory: string, fill: Fill): Promise<Written> {
  const path = await mkdtemp(join(directory, 'attempt-')).catch((cause) => {
    const advice = 'Store into S3, a file system that the executors share, or a single file, which they do not write.';
    throw new PigpipeError('IO', `an executor cannot write the output: ${cause.message}. ${advice}`, { cause });
  });
  try {
    const written = await fill(localFolder(path));
    await syncTree(path);
    return { ...written, folder: basename(path), uploads: [] };
  } catch (error) {
    throw 'syscall' in Object(error) ? ioError('write', path, error) : error;
  }
}

async function intoUploads(directory: string, fill: Fill, signal: AbortSignal): Promise<Written> {
  const uploads: PendingUpload[] = [];
  const prefix = directory.replace(/\/?$/, '/');
  const written = await fill({
    write: async (file, { chunks }) => void uploads.push(await uploadPending(prefix + file, chunks, signal)),
  });
  return { ...written, folder: '', uploads };
}
