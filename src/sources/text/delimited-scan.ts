import { type Column, makeColumn } from '../../columns/column.ts';
import { columnOfSpans, type Spans } from '../../columns/spans.ts';
import { NO_QUOTING, SPAN_BYTES } from '../../kernels/constants.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import { unknownSchema } from '../../schema/unknown-schema.ts';
import type { Block } from './line-buffer.ts';
import { withoutLineEnd } from './line-ends.ts';
import type { Flaw, Scan, Selection } from './text-format.ts';

const QUOTE = 0x22;
/** The processor reads ahead by itself to fields that are no further apart, and has those near one that it just read. */
const FOLLOWED_STRIDE_BYTES = 140;
const NEAR_FIELDS = 2;
/** Where fewer fields are wanted than one in so many bytes, a pass over the whole block costs more than it saves. */
const DENSE_FIELD_BYTES = 24;

export interface Dialect {
  readonly delimiter: Buffer;
  /** One of the kernels' constants for it. */
  readonly quoting: number;
  /** Whether spaces and tabs around a field, or around its quotes, are dropped. */
  readonly trims?: boolean;
  /** What an unquoted null is, in place of an empty field. */
  readonly nullMarker?: Buffer;
}

/** The rows and fields of delimited text. The layout of its tables is in assembly/text/row-table.ts. */
export class DelimitedScan implements Scan {
  readonly rowCount: number;
  readonly lineCount: number;
  readonly end: Address;
  readonly flaws: readonly Flaw[] = [];

  readonly #workspace: Workspace;
  readonly #dialect: Dialect;
  readonly #delimiterLength: number;
  readonly #hasQuotes: boolean;
  #trims: boolean;
  readonly #rows: Address;
  readonly #fieldEnds: Address;
  /** 0 unless every row has the same number of fields. */
  readonly #width: number;
  /** Rows are mostly asked about in order, so counting goes on from the last. */
  #counted = { row: 0, lines: 0 };
  #lastLocated = Number.NEGATIVE_INFINITY;
  /** By position, the spans that `prepare` made. */
  readonly #regrouped = new Map<number, Address>();

  constructor(workspace: Workspace, { start, stop, end, isLast }: Block, maxRows: number, dialect: Dialect) {
    const { delimiter, quoting, trims = false } = dialect;
    const { kernels } = workspace;
    this.#workspace = workspace;
    this.#dialect = dialect;
    this.#trims = trims;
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
        trims,
        maxRows,
        fieldEnds,
        rows,
      );
    } else {
      this.rowCount = kernels.scanPlain(start, stop, delimiter[0], maxRows, fieldEnds, rows);
    }
    this.#width = kernels.commonWidth(rows, this.rowCount);
    this.end = this.startOf(this.rowCount);
    this.lineCount = this.linesBefore(this.rowCount);
  }

  linesBefore(row: number): number {
    if (!this.#hasQuotes) return row;
    const { row: from, lines } = this.#counted.row <= row ? this.#counted : { row: 0, lines: 0 };
    this.#counted = {
      row,
      lines: lines + this.#workspace.kernels.countLineEnds(this.startOf(from), this.startOf(row)),
    };
    return this.#counted.lines;
  }

  prepare(wanted: readonly number[]): void {
    const [workspace, { rowCount }] = [this.#workspace, this];
    const positions = [...new Set(wanted)].filter((position) => position < this.#width);
    const [start, { delimiter, nullMarker }] = [this.startOf(0), this.#dialect];
    if (this.end - start >= DENSE_FIELD_BYTES * rowCount * positions.length) return;
    this.#trims &&= delimiter.length > 1 || workspace.kernels.mayHavePadding(start, this.end, delimiter[0]);
    if (!this.#areScattered(rowCount) || nullMarker) return;
    const spans = workspace.allocateSpans(rowCount * positions.length);
    workspace.kernels.regroupFields(
      this.#rows,
      this.#fieldEnds,
      rowCount,
      this.#width,
      this.#delimiterLength,
      workspace.put(Int32Array.from(positions)),
      positions.length,
      workspace.allocate(this.end - start),
      spans,
    );
    for (const [index, position] of positions.entries())
      this.#regrouped.set(position, spans + SPAN_BYTES * rowCount * index);
  }

  locate(position: number, selection: Selection): Spans {
    const [workspace, { count }] = [this.#workspace, selection];
    const address = workspace.allocateSpans(count);
    const empty = this.#dialect.nullMarker ? address : 0;
    const regrouped = selection.address === 0 && this.#regrouped.get(position);
    // Whoever gets spans may change them, and what lies after them.
    if (regrouped) workspace.copy({ address: regrouped, length: SPAN_BYTES * count }, address);
    else this.#locateInBlock(position, selection, empty, address);
    return this.#cleaned({ workspace, address, count }, empty);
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
    const members = columnOfSpans(this.#cleaned({ workspace, address, count: offsets[count] }, 0), type.valueType);
    return makeColumn(type, count, { offsets, children: [members] });
  }

  /** The rows that lack some of `width` fields, or have text after them. */
  irregularRows(width: number, { includesBlank }: { includesBlank: boolean }): Int32Array {
    const rows = this.#workspace.allocate(4 * this.rowCount);
    const count = this.#workspace.kernels.findIrregularRows(
      this.#rows,
      this.#fieldEnds,
      this.rowCount,
      width,
      this.#delimiterLength,
      includesBlank,
      rows,
    );
    return this.#workspace.int32s(rows, count).slice();
  }

  /** The number of fields in a row; 0 if its quoting is broken. */
  widthOf(row: number): number {
    return this.#firstFieldOf(row + 1) - this.#firstFieldOf(row);
  }

  /** A row's text from one of its fields on, without the line end. */
  textOf(row: number, fromField = 0): Uint8Array {
    const before = this.#fieldEnds + 4 * (this.#firstFieldOf(row) + fromField - 1);
    const start = fromField === 0 ? this.startOf(row) : this.#workspace.int32s(before, 1)[0] + this.#delimiterLength;
    return withoutLineEnd(this.#workspace.bytes(start, this.startOf(row + 1) - start));
  }

  startOf(row: number): Address {
    return this.#workspace.int32s(this.#rows + 8 * row, 2)[0];
  }

  #locateInBlock(position: number, { address: selection, count }: Selection, empty: Address, spans: Address): void {
    const [{ kernels }, ends, gap] = [this.#workspace, this.#fieldEnds, this.#delimiterLength];
    const isPlain = selection === 0 && empty === 0 && position > 0 && position < this.#width && count > 0;
    if (isPlain) kernels.locateByStride(ends, this.#width, position, gap, count, spans);
    else kernels.locateField(this.#rows, ends, position, gap, selection, count, empty, spans);
    const isFar = Math.abs(position - this.#lastLocated) > NEAR_FIELDS;
    if (isFar && this.#areScattered(count)) kernels.warmSpans(spans, count);
    this.#lastLocated = position;
  }

  #areScattered(rowCount: number): boolean {
    return this.end - this.startOf(0) > FOLLOWED_STRIDE_BYTES * rowCount;
  }

  #cleaned(spans: Spans, empty: Address): Spans {
    const { workspace, address, count } = spans;
    const { kernels } = workspace;
    const { nullMarker } = this.#dialect;
    if (this.#trims) kernels.trimSpans(address, count, empty);
    if (nullMarker) kernels.nullSpansEqualTo(address, count, workspace.put(nullMarker), nullMarker.length);
    if (this.#hasQuotes) kernels.unquoteSpans(address, count, workspace.allocate(this.end - this.startOf(0)));
    return spans;
  }

  #firstFieldOf(row: number): number {
    return this.#workspace.int32s(this.#rows + 8 * row, 2)[1];
  }
}
