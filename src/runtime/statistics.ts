import { WarningLog, type WarningSummary } from '../errors/warnings.ts';

export interface Transfer {
  readonly location: string;
  readonly rows: number;
  readonly bytes: number;
}

export interface RunStatistics {
  /** The records that parsed, before any filter, and their bytes after decompression. */
  readonly inputs: readonly Transfer[];
  /** The rows written, and their bytes before any gzip. */
  readonly outputs: readonly Transfer[];
  /** The bad records, which were left out. */
  readonly rejected: number;
  /** What did not fit in memory. */
  readonly spills: { readonly files: number; readonly bytes: number };
  readonly warnings: readonly WarningSummary[];
  /** How many threads did some of the work. */
  readonly threads: number;
}

export function rejectedAmong(warnings: readonly WarningSummary[]): number {
  return warnings.find(({ kind }) => kind === 'bad-record')?.count ?? 0;
}

export function combineStatistics(runs: readonly RunStatistics[]): RunStatistics {
  const warnings = new WarningLog();
  for (const summary of runs.flatMap((run) => run.warnings)) warnings.merge(summary);
  return {
    inputs: runs.flatMap(({ inputs }) => inputs),
    outputs: runs.flatMap(({ outputs }) => outputs),
    rejected: rejectedAmong(warnings.summaries()),
    spills: {
      files: runs.reduce((sum, { spills }) => sum + spills.files, 0),
      bytes: runs.reduce((sum, { spills }) => sum + spills.bytes, 0),
    },
    warnings: warnings.summaries(),
    threads: Math.max(1, ...runs.map(({ threads }) => threads)),
  };
}
