import { type Column, makeColumn } from '../../columns/column.ts';
import { columnOfSpans, type Spans } from '../../columns/spans.ts';
import { NO_QUOTING } from '../../kernels/constants.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import { unknownSchema } from '../../schema/unknown-schema.ts';
import { type Block, withoutLineEnd } from './line-buffer.ts';
import type { Flaw, Scan, Selection } from './text-format.ts';

const QUOTE = 0x22;

export interface Dialect {
  readonly delimiter: Buffer;
  /** One of the kernels' constants for it. */
  readonly quoting: number;
}

/** The rows and fields of delimited text. The layout of its tables is in assembly/text/row-table.ts. */
export class DelimitedScan implements Scan {
  readonly rowCount: number;
  readonly lineCount: number;
  readonly end: Address;
  readonly flaws: readonly Flaw[] = [];

  readonly #workspace: Workspace;
  readonly #delimiterLength: number;
  readonly #hasQuotes: boolean;
  readonly #rows: Address;
  readonly #fieldEnds: Address;
  /** Rows are mostly asked about in order, so counting goes on from the last. */
  #counted = { row: 0, lines: 0 };

  constructor(
    workspace: Workspace,
    { start, stop, end, isLast }: Block,
    maxRows: number,
    { delimiter, quoting }: Dialect,
  ) {
    const { kernels } = workspace;
    this.#workspace = workspace;
    this.#delimiterLength = delimiter.length;
    this.#hasQuotes = quoting !== NO_QUOTING && workspace.buffer(start, stop - start).includes(QUOTE);
    const rows = workspace.allocate(8 * (maxRows + 1));
    const fieldEnds = workspace.allocate(4 * (end - start + 64));
    this.#rows = rows;
    this.#fieldEnds = fieldEnds;

    if (this.#hasQuotes || delimiter.length > 1) {
      const packed = delimiter.readUIntLE(0, delimiter.length);
      this.rowCount = kernels.scanQuoted(
        start,
        stop,
        end,
        isLast,
        packed,
        delimiter.length,
        quoting,
        maxRows,
        fieldEnds,
        rows,
      );
    } else {
      this.rowCount = kernels.scanPlain(start, stop, delimiter[0], maxRows, fieldEnds, rows);
    }
    this.end = this.#startOf(this.rowCount);
    this.lineCount = this.linesBefore(this.rowCount);
  }

  linesBefore(row: number): number {
    if (!this.#hasQuotes) return row;
    const { row: from, lines } = this.#counted.row <= row ? this.#counted : { row: 0, lines: 0 };
    this.#counted = {
      row,
      lines: lines + this.#workspace.kernels.countLineEnds(this.#startOf(from), this.#startOf(row)),
    };
    return this.#counted.lines;
  }

  locate(position: number, { address: selection, count }: Selection): Spans {
    const workspace = this.#workspace;
    const address = workspace.allocateSpans(count);
    workspace.kernels.locateField(
      this.#rows,
      this.#fieldEnds,
      position,
      this.#delimiterLength,
      selection,
      count,
      address,
    );
    if (this.#hasQuotes)
      workspace.kernels.unquoteSpans(address, count, workspace.allocate(this.end - this.#startOf(0)));
    return { workspace, address, count };
  }

  wholeRows({ address: selection, count }: Selection): Column {
    const workspace = this.#workspace;
    const address = workspace.allocateSpans(this.#firstFieldOf(this.rowCount));
    const offsetsAt = workspace.allocate(4 * (count + 1));
    workspace.kernels.locateAllFields(
      this.#rows,
      this.#fieldEnds,
      this.#delimiterLength,
      selection,
      count,
      offsetsAt,
      address,
    );
    const offsets = workspace.get(Int32Array, offsetsAt, count + 1);
    const [{ type }] = unknownSchema().fields;
    const members = columnOfSpans({ workspace, address, count: offsets[count] }, type.valueType);
    return makeColumn(type, count, { offsets, children: [members] });
  }

  rowsNotOfWidth(width: number): Int32Array {
    const rows = this.#workspace.allocate(4 * this.rowCount);
    const count = this.#workspace.kernels.findIrregularRows(this.#rows, this.rowCount, width, rows);
    return this.#workspace.int32s(rows, count).slice();
  }

  /** The number of fields in a row; 0 if its quoting is broken. */
  widthOf(row: number): number {
    return this.#firstFieldOf(row + 1) - this.#firstFieldOf(row);
  }

  /** A row's text from one of its fields on, without the line end. */
  textOf(row: number, fromField = 0): Uint8Array {
    const before = this.#fieldEnds + 4 * (this.#firstFieldOf(row) + fromField - 1);
    const start = fromField === 0 ? this.#startOf(row) : this.#workspace.int32s(before, 1)[0] + this.#delimiterLength;
    return withoutLineEnd(this.#workspace.bytes(start, this.#startOf(row + 1) - start));
  }

  #startOf(row: number): Address {
    return this.#workspace.int32s(this.#rows + 8 * row, 2)[0];
  }

  #firstFieldOf(row: number): number {
    return this.#workspace.int32s(this.#rows + 8 * row, 2)[1];
  }
}
