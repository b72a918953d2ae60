import { availableParallelism } from 'node:os';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { Warning } from '../errors/warnings.ts';
import { Budget } from '../memory/budget.ts';
import type { Memory } from '../memory/reservation.ts';
import type { OptimizerOptions } from '../plan/optimizer/optimize.ts';
import type { LimitOptions } from './limit-options.ts';
import type { Progress } from './progress.ts';
import type { BadRecordOptions } from './rejects/policy.ts';
import type { Engine } from './spark/engine.ts';
import { LEAST_THREADED_BYTES } from './threads/new-worker.ts';

/** More threads than this rarely pay for their memory, so they are not taken unasked. */
const MOST_DEFAULT_THREADS = 8;

export interface RunOptions extends BadRecordOptions {
  /** What `spark()` returns runs the job on a cluster. By default it runs in this process. */
  readonly engine?: Engine;
  /** How many threads may work, the calling one included. By default, one a core. Small inputs use one anyway. */
  readonly threads?: number;
  /** What sorts, hash tables and bags may hold, in bytes or as `'256MB'`. Without it, runs share one for the process. */
  readonly memory?: number | string;
  /** Where the rest is spilled. By default, the system's temporary directory. */
  readonly tempDir?: string;
  /** `false` runs the plan as it is written; an object switches rules off by name. */
  readonly optimizer?: OptimizerOptions;
  /** Gets what shell commands print on their stderr. Without it, the end of that is in the error, or in a warning. */
  readonly stderr?: NodeJS.WritableStream;
  /** Raises or lowers what is accepted of the input. */
  readonly limits?: LimitOptions;
  /** Hears how far the run has got, at most ten times a second, and once all of its rows are written. */
  readonly onProgress?: (progress: Progress) => void;
  /** Ends the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Hears of the first few warnings of each kind. The statistics count them all. */
  readonly onWarning?: (warning: Warning) => void;
  /** Makes `onWarning` hear of them all, which is slow where there are many. */
  readonly everyWarning?: boolean;
  /** @internal A script's `default_parallel`. */
  readonly defaultParallel?: number;
  /** @internal */
  readonly tuning?: Partial<Tuning>;
}

/** Sizes that never change a result. Tests shrink them to reach the boundaries. */
export interface Tuning {
  readonly batchRows: number;
  /** The input of one task. Each task ends a Parquet row group, so those tasks take twice as much. */
  readonly taskBytes: number;
  readonly leastThreadedBytes: number;
  /** Makes the calling thread wait for the workers to start, so that they have a share of even a small job. */
  readonly waitsForWorkers: boolean;
  readonly optimizes: boolean;
  /** Refuses every request for memory that an operator can do without. */
  readonly forcesSpill: boolean;
}

export function tuningOf(options: RunOptions): Tuning {
  const mebibyte = 1024 * 1024;
  return {
    batchRows: Budget.of(options.memory).isTight ? 8192 : 32_768,
    taskBytes: 6 * mebibyte,
    leastThreadedBytes: LEAST_THREADED_BYTES,
    waitsForWorkers: false,
    optimizes: true,
    forcesSpill: false,
    ...options.tuning,
  };
}

export function hearsEveryWarning({ onWarning, everyWarning }: RunOptions): boolean {
  return everyWarning === true && onWarning !== undefined;
}

export function threadsOf({ threads = Math.min(availableParallelism(), MOST_DEFAULT_THREADS) }: RunOptions): number {
  if (Number.isInteger(threads) && threads >= 1) return threads;
  throw new PigpipeError('INVALID_ARGUMENT', `threads must be a whole number from 1 up, not ${threads}.`);
}

export function memoryOf(options: RunOptions): Memory {
  const { memory, tempDir, tuning } = options;
  return {
    budget: Budget.of(memory),
    tempDir,
    spills: { files: 0, bytes: 0 },
    forcesSpill: tuning?.forcesSpill ?? false,
  };
}
