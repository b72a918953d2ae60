import { FileInput } from '../../io/file-input.ts';
import type { BoundLoad } from '../../plan/bound-plan.ts';
import type { NamedFormat } from '../../plan/formats/format-reference.ts';
import type { Sink } from '../../sinks/sink.ts';
import type { ByteRange } from '../../sources/source.ts';
import type { Output } from '../encode.ts';
import type { Tuning } from '../run-options.ts';
import type { Stage } from '../stage.ts';

/** Roughly how much text a byte of gzip stands for. */
const COMPRESSION_RATIO = 6;

export interface FileSplit extends ByteRange {
  readonly input: FileInput;
}

/** What a thread does in one go: one range of a large file, or several whole files. */
export type Task = readonly FileSplit[];

export interface TaskStage extends Stage {
  /** Set if the rows go straight into a sink, on the same thread. */
  readonly sink?: Sink;
}

export interface ParallelWork {
  /** What every task runs, and the recipes by which a worker makes its source and sink. */
  readonly stage: TaskStage;
  readonly formats: { readonly source: NamedFormat; readonly sink?: NamedFormat };
  readonly tasks: readonly Task[];
}

/** Shares a stage out into tasks; gives nothing if it cannot travel or is too small to gain by it. */
export async function planTasks(
  { format, files: inputs }: BoundLoad,
  stage: Stage,
  output: Output | undefined,
  { taskBytes, leastThreadedBytes }: Tuning,
): Promise<ParallelWork | undefined> {
  const files = inputs.filter((input) => input instanceof FileInput);
  if (format.kind === 'live' || files.length < inputs.length) return undefined;
  if (files.reduce((sum, file) => sum + textBytes(file), 0) < leastThreadedBytes) return undefined;

  const sinkFormat = output?.format.kind === 'named' ? output.format : undefined;
  const sink = sinkFormat && output?.sink;

  const tasks = await cutIntoTasks(files, stage, sink?.minimumRows ? 2 * taskBytes : taskBytes);
  if (tasks.length < 2) return undefined;
  // A batch that leaves its task is a copy.
  const isBorrowed = sink ? (sink.borrowsBatches ?? false) : true;
  return { stage: { ...stage, sink, isBorrowed }, formats: { source: format, sink: sinkFormat }, tasks };
}

async function cutIntoTasks(files: readonly FileInput[], { source }: Stage, targetBytes: number): Promise<Task[]> {
  const tasks: FileSplit[][] = [];
  let room = 0;
  for (const input of files) {
    const ranges = (await source.splits?.(input, targetBytes)) ?? [{ start: 0, end: Number.POSITIVE_INFINITY }];
    for (const range of ranges) {
      if (ranges.length > 1 || room <= 0) {
        tasks.push([]);
        room = ranges.length > 1 ? 0 : targetBytes;
      }
      tasks[tasks.length - 1].push({ ...range, input });
      room -= textBytes(input);
    }
  }
  return tasks;
}

export function textBytes({ facts }: FileInput): number {
  return facts.storedBytes * (facts.compressed ? COMPRESSION_RATIO : 1);
}
