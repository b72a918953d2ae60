import { mkdtemp } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { PigpipeError } from '../../../errors/pigpipe-error.ts';
import { compressedFor } from '../../../io/compression.ts';
import { localFolder } from '../../../io/folder.ts';
import { ioError } from '../../../io/io-error.ts';
import { syncTree } from '../../../io/sync-to-disk.ts';
import { resumed } from '../../../io/waiting.ts';
import { writeChunks } from '../../../io/write-chunks.ts';
import { type FileBytes, writeManyFiles } from '../../../io/write-many-files.ts';
import type { Batches, Flow } from '../../../operators/operator.ts';
import { sinkOf } from '../../../plan/formats/format-reference.ts';
import { hivePartitioning } from '../../../sinks/partitioning.ts';
import { asPieces, encodeOutput } from '../../encode.ts';
import { partitionRows } from '../../partition-rows.ts';
import type { PartsRoute, Written } from '../program.ts';
import type { Attempt } from './attempt.ts';

/** Each attempt writes into a folder of its own. A task without rows writes nothing. */
export async function writePart(flow: Flow, route: PartsRoute, attempt: Attempt): Promise<Written | undefined> {
  const rest = flow.batches[Symbol.asyncIterator]();
  try {
    const first = await rest.next();
    return first.done ? undefined : await write({ ...flow, batches: resumed([first.value], rest) }, route, attempt);
  } finally {
    await rest.return?.();
  }
}

async function write({ schema, batches }: Flow, route: PartsRoute, attempt: Attempt): Promise<Written> {
  const sink = sinkOf(route.sink);
  const name = route.name.join(String(attempt.task.index).padStart(route.digits, '0'));
  const partitioning = route.partitionBy && hivePartitioning(schema, route.partitionBy, name);
  const folder = await mkdtemp(join(route.directory, 'attempt-')).catch(refuse);
  const written = { attempt: basename(folder), files: [] as string[], bytes: 0 };
  async function* bytesOf(file: string, rows: Batches): AsyncGenerator<Uint8Array> {
    written.files.push(file);
    for await (const chunk of encodeOutput(asPieces(rows), sink, partitioning?.schema ?? schema, attempt.working)) {
      written.bytes += chunk.length;
      yield chunk;
    }
  }
  async function* files(apart: ReturnType<typeof partitionRows>): AsyncGenerator<FileBytes> {
    for await (const { file, batches: rows } of apart) yield { file, bytes: bytesOf(file, rows) };
  }
  const isDisposable = route.sink.kind === 'named';
  try {
    await (partitioning
      ? writeManyFiles(
          { chunks: files(partitionRows(batches, partitioning, attempt.context)), isDisposable },
          localFolder(folder),
        )
      : writeChunks({ chunks: compressedFor(name, bytesOf(name, batches)), isDisposable }, join(folder, name)));
    await syncTree(folder);
  } catch (error) {
    throw 'syscall' in Object(error) ? ioError('write', join(folder, name), error) : error;
  }
  return written;
}

function refuse(cause: Error): never {
  const advice = 'Store into a file system that the executors share, or into a single file, which they do not write.';
  throw new PigpipeError('IO', `an executor cannot write the output: ${cause.message}. ${advice}`, { cause });
}
