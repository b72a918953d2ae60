import type { Spans } from '../../columns/spans.ts';
import { LINE_HAS_EXTRA, LINE_PARSED, SPAN_BYTES } from '../../kernels/constants.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import type { Block } from '../text/line-buffer.ts';
import { withoutLineEnd } from '../text/line-ends.ts';
import type { Selection } from '../text/text-format.ts';

/** Bounds the table of a wide log, of which a job may read few columns. */
const MOST_SPANS = 1_000_000;

/** The first arguments of every kernel in assembly/logs/. */
export type ScanArguments = [
  start: Address,
  end: Address,
  maxLines: number,
  spans: Address,
  lineStarts: Address,
  outcomes: Address,
];

/** The fields of some lines, and whether each line parsed. The layout is in assembly/logs/log-fields.ts. */
export class LineTable {
  readonly workspace: Workspace;
  readonly lineCount: number;
  /** One of the kernels' LINE constants for each. */
  readonly outcomes: Uint8Array;
  readonly #stride: number;
  readonly #spans: Address;
  readonly #lineStarts: Address;

  /** `scan` fills the table, and gives the number of lines. */
  constructor(
    workspace: Workspace,
    { start, stop }: Block,
    { width, maxLines }: { width: number; maxLines: number },
    scan: (...table: ScanArguments) => number,
  ) {
    this.workspace = workspace;
    this.#stride = maxLines;
    this.#spans = workspace.allocateSpans(width * maxLines);
    this.#lineStarts = workspace.allocate(4 * (maxLines + 1));
    const outcomes = workspace.allocate(maxLines);
    this.lineCount = scan(start, stop, maxLines, this.#spans, this.#lineStarts, outcomes);
    this.outcomes = workspace.bytes(outcomes, this.lineCount).slice();
  }

  static mostLines(width: number): number {
    return Math.ceil(MOST_SPANS / (width + 1));
  }

  isRecord(line: number): boolean {
    return this.outcomes[line] === LINE_PARSED || this.outcomes[line] === LINE_HAS_EXTRA;
  }

  /** The line after the last starts where the table ends. */
  startOf(line: number): Address {
    return this.workspace.int32s(this.#lineStarts + 4 * line, 1)[0];
  }

  /** From one line up to another, without the last line end. */
  textOf(line: number, end = line + 1): Uint8Array {
    return withoutLineEnd(this.workspace.bytes(this.startOf(line), this.startOf(end) - this.startOf(line)));
  }

  /** Undefined for a null. */
  fieldOf(line: number, position: number): Uint8Array | undefined {
    const [start, end] = this.workspace.int32s(this.#columnAt(position) + line * SPAN_BYTES, 2);
    return start === 0 ? undefined : this.workspace.bytes(start, end - start);
  }

  locate(position: number, { rows, count, address: selection }: Selection): Spans {
    const { workspace } = this;
    if (!rows) return { workspace, address: this.#columnAt(position), count };
    const address = workspace.allocateSpans(count);
    workspace.kernels.selectSpans(this.#columnAt(position), selection, count, address);
    return { workspace, address, count };
  }

  #columnAt(position: number): Address {
    return this.#spans + position * this.#stride * SPAN_BYTES;
  }
}
