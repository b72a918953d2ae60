export type WarningKind =
  /** A value did not fit its type and became null. */
  | 'failed-cast'
  /** A built-in function could do nothing with its arguments, and gave a null. */
  | 'failed-function'
  /** A record did not parse and was skipped. */
  | 'bad-record'
  /** A record was short, and was padded with nulls. */
  | 'missing-fields'
  /** A record was kept without the text that followed its last field. */
  | 'extra-fields'
  /** Something was detected that may not be what was meant, and an option can settle it. */
  | 'doubtful-guess'
  /** A UDF called `this.warn`. */
  | 'user-code'
  /** A statement asked for something that pigpipe leaves out, such as a jar. */
  | 'ignored-statement'
  /** A stored time lies outside the range of the unit that it was read in, and has wrapped round. */
  | 'overflow'
  /** A page of Parquet was read although it fails its checksum. */
  | 'wrong-checksum'
  /** Bytes that are not UTF-8 became U+FFFD in a chararray. */
  | 'invalid-utf8';

export interface Warning {
  readonly kind: WarningKind;
  readonly message: string;
  /** The file or stream, when the warning arose while reading. */
  readonly input?: string;
  readonly line?: number;
}

export interface WarningSummary {
  readonly kind: WarningKind;
  readonly count: number;
  /** The first few. */
  readonly examples: readonly Warning[];
}

/** Counts a warning. `describe` is called for the first few only, so it may be slow. */
export type Warn = (kind: WarningKind, describe: () => Omit<Warning, 'kind'>) => void;

const EXAMPLES_PER_KIND = 5;

/** Counts warnings by kind, and keeps the first few of each. */
export class WarningLog {
  readonly #byKind = new Map<WarningKind, { kind: WarningKind; count: number; examples: Warning[] }>();
  readonly #onExample: ((warning: Warning) => void) | undefined;
  readonly #reportsAll: boolean;

  /** With `reportsAll`, the listener hears of every warning. If there is no listener, all are kept for a merge. */
  constructor(onExample?: (warning: Warning) => void, reportsAll = false) {
    this.#onExample = onExample;
    this.#reportsAll = reportsAll;
  }

  add(kind: WarningKind, describe: () => Omit<Warning, 'kind'>, count = 1): void {
    const summary = this.#byKind.get(kind) ?? { kind, count: 0, examples: [] };
    this.#byKind.set(kind, summary);
    summary.count += count;
    const isKept = summary.examples.length < EXAMPLES_PER_KIND || (this.#reportsAll && !this.#onExample);
    if (!isKept && !this.#reportsAll) return;
    const warning = { ...describe(), kind };
    if (isKept) summary.examples.push(warning);
    this.#onExample?.(warning);
  }

  merge({ kind, count, examples }: WarningSummary): void {
    for (const [index, example] of examples.entries()) {
      this.add(kind, () => example, index === 0 ? count - examples.length + 1 : 1);
    }
  }

  summaries(): WarningSummary[] {
    return [...this.#byKind.values()];
  }
}
