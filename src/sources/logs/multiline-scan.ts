import type { Spans } from '../../columns/spans.ts';
import { LINE_BLANK, LINE_PARSED } from '../../kernels/constants.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import type { Block, LineBuffer } from '../text/line-buffer.ts';
import { CARRIAGE_RETURN, LINE_FEED } from '../text/line-ends.ts';
import type { Flaw, Scan, Selection } from '../text/text-format.ts';
import { flawOf } from './line-scan.ts';
import type { LineTable } from './line-table.ts';
import type { LineSplitter, LogLayout } from './log-layout.ts';

const LINES_SKIPPED_AT_ONCE = 256;

export interface Multiline {
  readonly layout: LogLayout;
  readonly splitter: LineSplitter;
  /** The position of the column that gets the lines after a record's first. It may be one more than the layout has. */
  readonly target: number;
}

/**
 * A log in which a record is a line that parses and those after it that do not. It belongs to the split in which it
 * starts, but each split counts the lines that start in it, so the scan ends at the block's stop at the latest.
 */
export class MultilineScan implements Scan {
  readonly rowCount: number;
  readonly lineCount: number;
  readonly end: Address;
  readonly flaws: Flaw[] = [];

  readonly #multiline: Multiline;
  readonly #table: LineTable;
  /** The first line of each row, and then the line after the last row. */
  readonly #firstLines: number[];

  constructor(workspace: Workspace, block: Block, maxRows: number, multiline: Multiline) {
    this.#multiline = multiline;
    let maxLines = maxRows + 1;
    do {
      this.#table = multiline.splitter.split(workspace, { ...block, stop: block.end }, maxLines);
      this.#firstLines = findRows(this.#table, block, maxRows);
      maxLines *= 4;
    } while (this.#firstLines.length === 1 && this.#table.startOf(this.#table.lineCount) < block.end);

    this.rowCount = this.#firstLines.length - 1;
    this.lineCount = this.#firstLines[this.rowCount];
    while (this.#table.startOf(this.lineCount) > block.stop) this.lineCount--;
    this.end = this.#table.startOf(this.lineCount);
    for (let row = 0; row < this.rowCount; row++) {
      const line = this.#firstWritten(row);
      if (this.#table.outcomes[line] !== LINE_PARSED)
        this.flaws.push({ row, ...flawOf(this.#table, line, multiline.layout) });
    }
  }

  linesBefore(row: number): number {
    return this.#firstWritten(row);
  }

  readonly recordText = (row: number): string =>
    Buffer.from(this.#table.textOf(this.#firstWritten(row), this.#endOf(row))).toString();

  locate(position: number, { rows, count }: Selection): Spans {
    const { workspace } = this.#table;
    const { layout, target } = this.#multiline;
    const lines = new Int32Array(count);
    for (let index = 0; index < count; index++) lines[index] = this.#firstLines[rows ? rows[index] : index];
    const spans =
      position < layout.columns.length
        ? this.#table.locate(position, { rows: lines, count, address: workspace.put(lines) })
        : { workspace, address: workspace.put(new Int32Array(2 * count)), count };
    if (position !== target) return spans;
    for (let index = 0; index < count; index++) {
      const end = this.#endOf(rows ? rows[index] : index);
      if (end > lines[index] + 1) this.#append(spans, index, lines[index] + 1, end);
    }
    return spans;
  }

  /** An input may start with blank lines. */
  #firstWritten(row: number): number {
    let line = this.#firstLines[row];
    while (this.#table.outcomes[line] === LINE_BLANK && line + 1 < this.#firstLines[row + 1]) line++;
    return line;
  }

  /** Blank lines at the end of a record are no part of it. */
  #endOf(row: number): number {
    let end = this.#firstLines[row + 1];
    while (end > this.#firstLines[row] + 1 && this.#table.outcomes[end - 1] === LINE_BLANK) end--;
    return end;
  }

  #append({ workspace, address }: Spans, index: number, line: number, end: number): void {
    const [fieldStart, fieldEnd] = workspace.int32s(address + 8 * index, 2);
    const linesAt = fieldEnd > fieldStart ? fieldEnd - fieldStart + 1 : 0;
    const room = linesAt + this.#table.startOf(end) - this.#table.startOf(line);
    const start = workspace.allocate(room);
    const joined = workspace.bytes(start, room);
    const lines = withLineFeeds(this.#table.textOf(line, end));
    joined.set(workspace.bytes(fieldStart, fieldEnd - fieldStart));
    joined[fieldEnd - fieldStart] = LINE_FEED;
    joined.set(lines, linesAt);
    workspace.int32s(address + 8 * index, 2).set([start, start + linesAt + lines.length]);
  }
}

/** Only the rows that are known to have ended. What comes before the first record of an input is one bad row. */
function findRows(table: LineTable, { stop, end, isLast }: Block, maxRows: number): number[] {
  const firstLines = [0];
  const hasAll = table.startOf(table.lineCount) <= stop;
  for (let line = 1; line < table.lineCount; line++) {
    if (!table.isRecord(line)) continue;
    if (firstLines.push(line) > maxRows || (!hasAll && table.startOf(line) >= stop)) return firstLines;
  }
  if (isLast && table.startOf(table.lineCount) === end) firstLines.push(table.lineCount);
  return firstLines;
}

function withLineFeeds(lines: Uint8Array): Uint8Array {
  if (!lines.includes(CARRIAGE_RETURN)) return lines;
  return Buffer.from(Buffer.from(lines).toString('latin1').replace(/\r\n?/g, '\n'), 'latin1');
}

/** Passes over the lines at the start of a split that belong to the last record of the one before. */
export async function skipContinuation(lines: LineBuffer, splitter: LineSplitter): Promise<void> {
  const { workspace } = lines;
  const skipsAll = (block: Block): boolean => {
    const table = splitter.split(workspace, block, LINES_SKIPPED_AT_ONCE);
    let count = 0;
    while (count < table.lineCount && !table.isRecord(count)) count++;
    splitter.pass?.(workspace, count);
    if (count > 0) lines.consume(table.startOf(count), count);
    return count === table.lineCount;
  };
  for (;;) {
    const block = await lines.next();
    if (!block || !workspace.scoped(() => skipsAll(block))) return;
  }
}
