import { compressed, compressionOfName, requireGzip } from '../io/compression.ts';
import { requireLocalPath } from '../io/local-path.ts';
import { storeAtomically } from '../io/store-atomically.ts';
import { type OutputStream, writeToStream } from '../io/write-to-stream.ts';
import { formatOfName } from '../plan/formats/detect-format.ts';
import { type FormatReference, isWritable, named } from '../plan/formats/format-reference.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import type { Sink } from '../sinks/sink.ts';
import { Job } from './job.ts';
import type { RunOptions } from './run-options.ts';
import { combineStatistics, type RunStatistics } from './statistics.ts';

/** Stores to one file if the path ends in a format's extension, and otherwise to a directory, as Pig does. */
export async function storeToPath(
  plan: PlanNode,
  { path, format, overwrite = false }: { path: string; format?: FormatReference<Sink>; overwrite?: boolean },
  options: RunOptions,
): Promise<RunStatistics> {
  requireLocalPath(path);
  const byName = formatOfName(path);
  const compression = compressionOfName(path);
  if (compression) requireGzip(compression, path);
  return Job.run(plan, options, async (job) => {
    const chosen = format ?? byName ?? named('pig');
    const { sink, bytes } = await job.encode(chosen);
    const partName = byName ? undefined : `part-m-00000${sink.extension ?? ''}${compression?.extension ?? ''}`;
    const contents = { chunks: compression ? compressed(bytes) : bytes, isDisposable: chosen.kind === 'named' };
    await storeAtomically(contents, { path, partName, overwrite });
    return job.statistics(path);
  });
}

/** Without a format, this writes the one that was read, or TSV if that cannot be written. */
export async function storeToStream(
  plan: PlanNode,
  { stream, format, end }: { stream: OutputStream; format?: FormatReference<Sink>; end: boolean },
  options: RunOptions,
): Promise<RunStatistics> {
  let statistics = combineStatistics([]);
  async function* encode(job: Job): AsyncGenerator<Uint8Array> {
    const read = job.load.format;
    yield* (await job.encode(format ?? (read.kind === 'named' && isWritable(read) ? read : named('tsv')))).bytes;
    statistics = job.statistics(stream === process.stdout ? 'stdout' : 'stream');
  }
  await writeToStream((signal) => Job.stream(plan, { ...options, signal }, encode), stream, {
    end,
    signal: options.signal,
  });
  return statistics;
}
