import type { Field } from 'apache-arrow';
import type { Column } from '../../columns/column.ts';
import type { Spans } from '../../columns/spans.ts';
import type { WarningKind } from '../../errors/warnings.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import type { RequestedField } from '../source.ts';
import type { Block } from './line-buffer.ts';

/** Some rows of a scan. */
export interface Selection {
  /** Undefined for the first `count` rows. */
  readonly rows: Int32Array | undefined;
  readonly count: number;
  /** `rows` in the workspace, or 0. */
  readonly address: Address;
}

/** A row that did not parse, or not cleanly. */
export interface Flaw {
  readonly row: number;
  readonly isDropped: boolean;
  readonly warning?: { readonly kind: WarningKind; describe(): string };
}

/** The rows that a scanner found at the start of a block. */
export interface Rows {
  readonly rowCount: number;
  readonly lineCount: number;
  readonly end: Address;
  readonly flaws: readonly Flaw[];
  /** How many lines of the block come before a row. */
  linesBefore(row: number): number;
}

/** Rows with their fields located, but not yet parsed. */
export interface Scan extends Rows {
  /** Does at one go what is cheaper so, for fields that all the rows are about to be asked for. Call it in no scope. */
  prepare?(positions: readonly number[]): void;
  locate(position: number, selection: Selection): Spans;
  /** Each row as a list of all its fields, for formats that can do without a schema. */
  wholeRows?(selection: Selection): Column;
}

/** A format's own account of a value that it could not read. */
export interface ValueProblem {
  /** Follows the value and its column's name, and includes the remedy. */
  readonly words: string;
  /** Whether it is a `Contradiction`, and not a warning. */
  readonly stops: boolean;
}

export type ReportValue = (kind: 'failed-cast' | 'invalid-utf8', index: number, problem?: ValueProblem) => void;

/** What sets one format of lines apart from another. */
export interface TextFormat {
  /** Leaves the block's bytes as they are, for the rejects. */
  scan(workspace: Workspace, block: Block, maxRows: number): Scan;
  parse(spans: Spans, field: Field, report: ReportValue, position: number): Column;
}

/** `describe` is called at once or not at all. A problem that `stops` is a `Contradiction`, and not a warning. */
export type ReportProblem = (kind: WarningKind, index: number, describe: () => string, stops?: boolean) => void;

/** Rows that need not be lines, and whose fields are more than spans of text. */
export interface ColumnScan extends Rows {
  column(field: RequestedField, selection: Selection, report: ReportProblem): Column;
  /** As it was written, for the rejects. */
  recordText(row: number): string;
}

export interface ColumnFormat {
  scan(workspace: Workspace, block: Block, maxRows: number): ColumnScan;
}
