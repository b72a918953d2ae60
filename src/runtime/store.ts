import { type OutputStream, writeToStream } from '../io/write-to-stream.ts';
import { type FormatReference, isWritable, named } from '../plan/formats/format-reference.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import type { Sink } from '../sinks/sink.ts';
import { Job } from './job.ts';
import type { RunOptions } from './run-options.ts';
import { combineStatistics, type RunStatistics } from './statistics.ts';
import { checkFileDestination, type FileDestination, writeFiles } from './write-files.ts';

export async function storeToPath(
  plan: PlanNode,
  destination: FileDestination,
  options: RunOptions,
): Promise<RunStatistics> {
  checkFileDestination(destination);
  return Job.run(plan, options, async (job) => {
    await writeFiles(job, destination);
    return job.statistics(destination.path);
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
