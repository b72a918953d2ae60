import type { Field } from 'apache-arrow';
import type { Column } from '../../columns/column.ts';
import type { Spans } from '../../columns/spans.ts';
import type { Workspace } from '../../kernels/workspace.ts';
import type { ReadRequest, Split } from '../source.ts';
import type { Block } from '../text/line-buffer.ts';
import type { ReportValue } from '../text/text-format.ts';
import type { LineTable } from './line-table.ts';

export type ParseValues = (spans: Spans, field: Field, report: ReportValue) => Column;

export interface LogColumn {
  readonly field: Field;
  /** For values that are not spelt as usual. It is not used if the user asks for another type. */
  readonly parse?: ParseValues;
}

/** Finds the fields of the lines of one split. */
export interface LineSplitter {
  /** Splits the lines that start before the block's stop. The same lines may be asked for again. */
  split(workspace: Workspace, block: Block, maxLines: number): LineTable;
  /** Says that the first so many lines of the latest table are done with. */
  pass?(workspace: Workspace, lineCount: number): void;
}

/** What sets one kind of log apart from another. */
export interface LogLayout {
  /** For a message: "not a line of …". */
  readonly description: string;
  readonly columns: readonly LogColumn[];
  /** Whether the last column is text that runs to the end of the line. */
  readonly endsInText?: boolean;
  /** Whether a line's meaning depends on those before it. */
  readonly looksBack?: boolean;
  /** What a line has beyond the columns, for a message. */
  describeExtra?(table: LineTable, line: number): string;
  open(split: Split, request: ReadRequest): LineSplitter | Promise<LineSplitter>;
}
