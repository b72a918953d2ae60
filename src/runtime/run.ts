import type { Limits } from '../errors/limits.ts';
import { WarningLog } from '../errors/warnings.ts';
import { FileInput } from '../io/file-input.ts';
import { Monitor, unlessAborted } from '../io/waiting.ts';
import type { OperatorContext } from '../operators/operator.ts';
import type { BoundLoad } from '../plan/bound-plan.ts';
import { limitsOf } from './limit-options.ts';
import type { Progress } from './progress.ts';
import type { TakeRejects } from './rejects/reject.ts';
import { hearsEveryWarning, memoryOf, type RunOptions, type Tuning, threadsOf, tuningOf } from './run-options.ts';
import { type RunStatistics, rejectedAmong, type Transfer } from './statistics.ts';
import { Tally } from './tally.ts';

/** What the jobs of one run share: settings, memory, and the counts of what was done. */
export class Run {
  readonly signal: AbortSignal;
  readonly tuning: Tuning;
  readonly threads: number;
  readonly everyWarning: boolean;
  readonly limits: Limits;
  readonly context: OperatorContext;
  /** Undefined if bad records are only counted. */
  readonly checks: { readonly isStrict: boolean } | undefined;
  readonly #options: RunOptions;
  readonly #takeRejects: TakeRejects | undefined;
  readonly #tallies = new Set<Tally>();
  readonly #inputs: { readonly location: string; readonly totalBytes: number; readonly tally: Tally }[] = [];
  readonly #monitor = new Monitor();
  #unfinishedJobs: number;

  constructor(options: RunOptions, signal: AbortSignal, jobCount: number, takeRejects?: TakeRejects) {
    const memory = memoryOf(options);
    this.#options = options;
    this.#takeRejects = takeRejects;
    this.checks = takeRejects && { isStrict: options.strict === true };
    this.#unfinishedJobs = jobCount;
    this.signal = signal;
    this.limits = limitsOf(options);
    this.tuning = tuningOf(options);
    this.threads = Math.min(threadsOf(options), memory.budget.mostThreads);
    this.everyWarning = hearsEveryWarning(options);
    this.context = {
      signal,
      memory,
      batchRows: this.tuning.batchRows,
      warn: this.newTally().warn,
      limits: this.limits,
      stderr: options.stderr,
    };
  }

  newTally(): Tally {
    const tally = new Tally(this.#options.onWarning, this.everyWarning);
    tally.reject = async (rejects) => {
      await this.#takeRejects?.(rejects);
      for (const { input, line, reason } of rejects) tally.warn('bad-record', () => ({ message: reason, line, input }));
    };
    this.#tallies.add(tally);
    return tally;
  }

  countInput({ location, files }: BoundLoad, tally: Tally): void {
    const totalBytes = sum(files, (file) =>
      file instanceof FileInput ? file.facts.storedBytes : Number.POSITIVE_INFINITY,
    );
    this.#inputs.push({ location, totalBytes, tally });
  }

  /** Says that a job wants no more rows. */
  finishJob(): void {
    this.#unfinishedJobs--;
    this.#monitor.notify();
  }

  allJobsFinished(): Promise<void> {
    return unlessAborted(
      this.#monitor.until(() => this.#unfinishedJobs === 0),
      this.signal,
    );
  }

  progress(): Progress {
    const totalBytes = sum(this.#inputs, (input) => input.totalBytes);
    return {
      rowsRead: sum(this.#inputs, ({ tally }) => tally.records),
      bytesRead: sum(this.#inputs, ({ tally, totalBytes }) =>
        Math.min(tally.storedPosition?.() ?? tally.storedBytes, totalBytes),
      ),
      totalBytes: Number.isFinite(totalBytes) ? totalBytes : undefined,
      rowsWritten: sum([...this.#tallies], ({ rowsOut }) => rowsOut),
    };
  }

  statistics(outputs: readonly Transfer[]): RunStatistics {
    const warnings = new WarningLog();
    for (const tally of this.#tallies) for (const summary of tally.warnings) warnings.merge(summary);
    return {
      inputs: this.#inputs.map(({ location, tally }) => ({ location, rows: tally.records, bytes: tally.bytes })),
      outputs,
      rejected: rejectedAmong(warnings.summaries()),
      spills: { ...this.context.memory.spills },
      warnings: warnings.summaries(),
      threads: Math.max(...[...this.#tallies].map(({ threads }) => threads)),
    };
  }
}

function sum<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}
