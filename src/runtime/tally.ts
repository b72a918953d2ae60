import { type Warn, type Warning, WarningLog, type WarningSummary } from '../errors/warnings.ts';
import type { Reject, TakeRejects } from './rejects/reject.ts';

/** A tally's counts as plain data. */
export interface Report {
  readonly records: number;
  readonly lines: number;
  readonly bytes: number;
  /** See `Progress.bytesRead`. */
  readonly storedBytes: number;
  readonly rowsOut: number;
  /** See `ReadContext.overran`; 0 if nothing did. */
  readonly overranTo: number;
  readonly warnings: readonly WarningSummary[];
}

/** Counts what a job, or one task of it, has done. */
export class Tally {
  records = 0;
  lines = 0;
  bytes = 0;
  storedBytes = 0;
  /** Takes the place of `storedBytes` where the reading cannot tell them. */
  storedPosition: (() => number) | undefined;
  rowsOut = 0;
  overranTo = 0;
  threads = 1;
  /** Where bad records go under `strict` and `rejects`. */
  reject: TakeRejects = async () => {};
  #warnings: WarningLog;
  readonly #everyWarning: boolean;

  constructor(onWarning?: (warning: Warning) => void, everyWarning = false) {
    this.#warnings = new WarningLog(onWarning, everyWarning);
    this.#everyWarning = everyWarning;
  }

  readonly warn: Warn = (kind, describe) => this.#warnings.add(kind, describe);

  get warnings(): WarningSummary[] {
    return this.#warnings.summaries();
  }

  /** Hands over the counts so far, and starts again from nothing. */
  drain(): Report {
    const { records, lines, bytes, storedBytes, rowsOut, overranTo, warnings } = this;
    Object.assign(this, { records: 0, lines: 0, bytes: 0, storedBytes: 0, rowsOut: 0, overranTo: 0 });
    this.#warnings = new WarningLog(undefined, this.#everyWarning);
    return { records, lines, bytes, storedBytes, rowsOut, overranTo, warnings };
  }

  /** Takes in a task's report. The task counted lines from the start of its split, which has `linesBefore`. */
  add(report: Report, linesBefore: number): void {
    this.records += report.records;
    this.lines += report.lines;
    this.bytes += report.bytes;
    this.storedBytes += report.storedBytes;
    this.rowsOut += report.rowsOut;
    this.overranTo = Math.max(this.overranTo, report.overranTo);
    for (const { examples, ...summary } of report.warnings) {
      this.#warnings.merge({ ...summary, examples: examples.map((warning) => inFile(warning, linesBefore)) });
    }
  }
}

/** With its line counted from the start of the file, and not of its split. */
export function inFile<Located extends Warning | Reject>(located: Located, linesBefore: number): Located {
  return located.line ? { ...located, line: located.line + linesBefore } : located;
}
