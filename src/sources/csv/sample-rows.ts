import { offsetsOf } from '../../columns/column.ts';
import { toValues } from '../../columns/values.ts';
import type { CsvSourceOptions } from '../../formats/csv-options.ts';
import type { Sample } from '../../io/sample.ts';
import { LENIENT_QUOTING, STRICT_QUOTING } from '../../kernels/constants.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import { DelimitedScan, type Dialect } from '../text/delimited-scan.ts';

const NONE: readonly number[] = [];

/** A record near the start of a file, as text. */
export interface Row {
  /** A null is the empty string. A row whose quoting is broken has none. */
  readonly cells: readonly string[];
  /** The cells that are `""`, and so not null. */
  readonly quotedEmpty: readonly number[];
  /** Where it is in the file. */
  readonly start: number;
  readonly end: number;
}

export function dialectOf(delimiter: string, { trim = true, null: marker }: CsvSourceOptions): Dialect {
  return {
    delimiter: Buffer.from(delimiter),
    // Much tab-separated text is written with no quoting at all.
    quoting: delimiter === '\t' ? LENIENT_QUOTING : STRICT_QUOTING,
    trims: trim,
    nullMarker: marker ? Buffer.from(marker) : undefined,
  };
}

/** The first records from an offset on, as the reader will find them. */
export function sampleRows({ bytes, isWhole }: Sample, from: number, dialect: Dialect, maxRows: number): Row[] {
  const afterLines = Math.max(bytes.lastIndexOf('\n'), bytes.lastIndexOf('\r')) + 1;
  const lacksLineEnd = isWhole && afterLines < bytes.length;
  const lines = lacksLineEnd
    ? Buffer.concat([bytes.subarray(from), Buffer.from('\n')])
    : bytes.subarray(from, afterLines);
  return withWorkspace((workspace) => {
    const start = workspace.put(lines);
    const end = start + lines.length;
    const scan = new DelimitedScan(workspace, { start, stop: end, end, isLast: isWhole }, maxRows, dialect);
    const lists = scan.wholeRows({ rows: undefined, count: scan.rowCount, address: 0 });
    const values = toValues(lists.children[0], scalarField('chararray')) as (string | null)[];
    const offsets = offsetsOf(lists);
    const rows: Row[] = [];
    for (let row = 0, at = from; row < scan.rowCount; at = rows[row++].end) {
      rows.push(rowOf(values.slice(offsets[row], offsets[row + 1]), at, from + scan.startOf(row + 1) - start));
    }
    return rows;
  });
}

function rowOf(cells: (string | null)[], start: number, end: number): Row {
  const quotedEmpty = cells.includes('') ? cells.flatMap((cell, position) => (cell === '' ? position : [])) : NONE;
  for (let position = 0; position < cells.length; position++) cells[position] ??= '';
  return { cells: cells as string[], quotedEmpty, start, end };
}

export function filledCount({ cells }: Row): number {
  return cells.reduce((count, cell) => count + (cell.trim() ? 1 : 0), 0);
}

export function isBlank({ cells }: Row): boolean {
  return cells.length > 0 && cells.every((cell) => !cell.trim());
}

/** Without the empty cells at its end. */
export function usedWidth({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}
