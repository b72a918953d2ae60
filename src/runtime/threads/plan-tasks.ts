import { moduleOf } from '../../expressions/udf/udf.ts';
import { FileInput } from '../../io/file-input.ts';
import type { BoundLoad } from '../../plan/bound-plan.ts';
import { canTravel } from '../../plan/formats/format-reference.ts';
import { requestOf, type Scan } from '../../plan/scan.ts';
import type { Output } from '../encode.ts';
import { udfsOf } from '../placement.ts';
import type { Tuning } from '../run-options.ts';
import { type Stage, schemaOfStage } from '../stage.ts';
import { tasksOfStream } from './stream-tasks.ts';
import type { ParallelWork, Splits, TaskSplit, TaskSupply } from './work.ts';

/** Roughly how much text a byte of gzip stands for. */
const COMPRESSION_RATIO = 6;
/** Roughly how much text takes as long to read as a file does to start on. */
const BYTES_PER_OPENING = 16 * 1024;

/** A stream that has given this share of what is worth threads is likely to give the rest. */
const OPENING_SHARE = 1 / 4;

export interface PlannedReading extends ParallelWork {
  readonly supply: TaskSupply;
}

/** Shares a stage out into tasks; gives nothing if it cannot travel or is too small to gain by it. */
export async function planTasks(
  load: BoundLoad,
  stage: Stage,
  output: Output | undefined,
  tuning: Tuning,
): Promise<PlannedReading | undefined> {
  const { format } = load;
  if (!canTravel(format)) return undefined;
  const isShared = output?.sink.minimumRows !== Number.POSITIVE_INFINITY;
  const sinkFormat = isShared && output && canTravel(output.format) ? output.format : undefined;
  const sink = sinkFormat && output?.sink;

  const supply = await supplyOf(load, stage, tuning.leastThreadedBytes, (sink?.minimumRows ? 2 : 1) * tuning.taskBytes);
  if (!supply) return undefined;
  const udfs = stage.steps.flatMap(udfsOf);
  // A batch that leaves its task is a copy, but a user's function may keep what it is given.
  const isBorrowed = udfs.length === 0 && (sink ? (sink.borrowsBatches ?? false) : true);
  const makers = [format, sinkFormat].map((each) => (each?.kind === 'live' ? each.madeBy?.module : undefined));
  const modules = [...new Set([...makers, ...udfs.map(moduleOf)])].filter((module) => module !== undefined);
  return {
    stage: { reading: { ...stage, isBorrowed }, schema: schemaOfStage(stage), sink },
    formats: { source: format, sink: sinkFormat, modules },
    supply,
  };
}

async function supplyOf(
  { format, files: inputs }: BoundLoad,
  stage: Stage,
  firstBytes: number,
  taskBytes: number,
): Promise<TaskSupply | undefined> {
  const files = inputs.filter((input) => input instanceof FileInput);
  const areFiles = files.length === inputs.length;
  if (areFiles && !(await amountsTo(firstBytes, files, stage))) return undefined;
  if (inputs.length === 1 && inputs[0].size === undefined) {
    if (format.kind !== 'named' || !stage.source.splitsStream) return undefined;
    return tasksOfStream(inputs[0], stage.source, { firstBytes: Math.ceil(firstBytes * OPENING_SHARE), taskBytes });
  }
  const tasks = areFiles ? await cutIntoTasks(files, stage, taskBytes) : [];
  return tasks.length > 1 ? { tasks, count: tasks.length } : undefined;
}

async function amountsTo(leastBytes: number, files: readonly FileInput[], { source, scan }: Stage): Promise<boolean> {
  const request = requestOf(scan, () => {});
  let total = 0;
  for (const file of files) {
    if (total >= leastBytes) break;
    total += (isWorthAsking(file, scan) ? await source.textBytes?.(file, request) : undefined) ?? workOf(file);
  }
  return total >= leastBytes;
}

export async function cutIntoTasks(
  files: readonly FileInput[],
  { source, scan }: Pick<Stage, 'source' | 'scan'>,
  targetBytes: number,
): Promise<Splits[]> {
  const tasks: TaskSplit[][] = [];
  let room = 0;
  for (const input of files) {
    const splits = isWorthAsking(input, scan) ? await source.splits?.(input, targetBytes) : undefined;
    const ranges = splits ?? [{ start: 0, end: Number.POSITIVE_INFINITY }];
    for (const range of ranges) {
      if (ranges.length > 1 || room <= 0) {
        tasks.push([]);
        room = ranges.length > 1 ? 0 : targetBytes;
      }
      tasks[tasks.length - 1].push({ ...range, input });
      room -= workOf(input);
    }
  }
  return tasks;
}

/** A source may have to open a file to answer. That costs as much as to read a small one, and fails for a damaged one. */
function isWorthAsking({ facts, name }: FileInput, { dataset }: Scan): boolean {
  return !facts.isBrief && !dataset?.files.get(name)?.failure;
}

function workOf(file: FileInput): number {
  return textBytes(file) + (file.facts.isBrief ? BYTES_PER_OPENING : 0);
}

export function textBytes({ facts }: FileInput): number {
  return facts.storedBytes * (facts.compressed ? COMPRESSION_RATIO : 1);
}
