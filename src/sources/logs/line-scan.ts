import { excerpt } from '../../errors/quote.ts';
import { LINE_BAD, LINE_BLANK, LINE_HAS_EXTRA, LINE_PARSED } from '../../kernels/constants.ts';
import type { Flaw, Scan } from '../text/text-format.ts';
import type { LineTable } from './line-table.ts';
import type { LogLayout } from './log-layout.ts';

/** A log in which each line is a record. */
export function lineScan(table: LineTable, layout: LogLayout): Scan {
  const { lineCount, outcomes } = table;
  const flaws: Flaw[] = [];
  // A native search is far quicker than the loop, and mostly finds nothing.
  const hasFlaw = [LINE_BLANK, LINE_BAD, LINE_HAS_EXTRA].some((outcome) => outcomes.includes(outcome));
  for (let line = 0; hasFlaw && line < lineCount; line++) {
    if (outcomes[line] !== LINE_PARSED) flaws.push({ row: line, ...flawOf(table, line, layout) });
  }
  return {
    rowCount: lineCount,
    lineCount,
    end: table.startOf(lineCount),
    flaws,
    linesBefore: (row) => row,
    locate: (position, selection) => table.locate(position, selection),
  };
}

export function flawOf(table: LineTable, line: number, { description, describeExtra }: LogLayout): Omit<Flaw, 'row'> {
  if (table.outcomes[line] === LINE_BLANK) return { isDropped: true };
  if (table.outcomes[line] === LINE_BAD) {
    const describe = (): string => `not a line of ${description}: ${excerpt(table.textOf(line))}`;
    return { isDropped: true, warning: { kind: 'bad-record', describe } };
  }
  const describe = (): string => describeExtra?.(table, line) ?? `the line goes on after the fields of ${description}`;
  return { isDropped: false, warning: { kind: 'extra-fields', describe } };
}
