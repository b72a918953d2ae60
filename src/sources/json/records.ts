import { isUtf8 } from 'node:buffer';
import { limitExceeded } from '../../errors/limits.ts';
import { excerpt, quote } from '../../errors/quote.ts';
import { ENCODING_ADVICE } from '../../io/encoding.ts';
import type { Input } from '../../io/input.ts';
import { TOO_DEEP } from '../../kernels/constants.ts';
import type { Address } from '../../kernels/workspace.ts';
import type { Block, LineBuffer } from '../text/line-buffer.ts';
import type { Flaw } from '../text/text-format.ts';
import { Tape, type Token } from './tape.ts';

const BEFORE_FAULT_BYTES = 30;
/** They are the arguments of one call. */
const LINES_AT_ONCE = 4096;

/** Finds the records at the start of a block. One serves one split, whose blocks it gets in order. */
export type Cutter = (records: Records) => void;

/** The records that a cutter has found in a block, good and bad. */
export class Records {
  readonly input: Input;
  readonly block: Block;
  readonly tape: Tape;
  /** For each row, its object, or 0. */
  readonly objects: Token[] = [];
  readonly flaws: Flaw[] = [];
  /** How far the cutter got. */
  end: Address;
  /** Set by a cutter that knows it, which saves counting. */
  lineCount: number | undefined;

  readonly #lines: LineBuffer;
  readonly #mostRows: number;
  /** The text of each row without an object. */
  readonly #bounds = new Map<number, readonly [start: Address, end: Address]>();
  /** Rows are mostly asked about in order, so counting goes on from the last. */
  #counted: { address: Address; lines: number };

  constructor(input: Input, lines: LineBuffer, block: Block, mostRows: number) {
    this.input = input;
    this.block = block;
    this.tape = new Tape(lines.workspace, block.end - block.start, input.limits.dataDepth);
    this.end = block.start;
    this.#lines = lines;
    this.#mostRows = mostRows;
    this.#counted = { address: block.start, lines: 0 };
  }

  get isFull(): boolean {
    return this.objects.length >= this.#mostRows;
  }

  /** `Tape.add`, which refuses a value that is nested too deeply. */
  tokenize(start: Address, spansLines: boolean): number {
    const end = this.tape.add(start, spansLines);
    if (end !== TOO_DEEP) return end;
    const where = `${quote(this.input.name)}, at byte ${this.#lines.offset + start - this.block.start}`;
    throw limitExceeded(this.input.limits, 'dataDepth', `${where}: values are nested too deeply`);
  }

  /** Adds lines for as long as each is an object and no more. Gives their number, and where the next starts. */
  addPlainLines(start: Address): { count: number; next: Address } {
    const listed = this.tape.addLines(start, this.block, Math.min(LINES_AT_ONCE, this.#mostRows - this.objects.length));
    const count = listed.length - 1;
    Reflect.apply(this.objects.push, this.objects, listed.subarray(0, count));
    return { count, next: listed[count] };
  }

  /** Adds a row for text that is no record. `fault` is where it stops being JSON, if it does. */
  addFlawed(start: Address, end: Address, fault: Address | undefined, flaw: 'bad-record' | 'failed-cast'): void {
    const describe = (): string =>
      fault === undefined || fault === start
        ? `not a JSON object: ${excerpt(this.tape.memory.subarray(start, end))}`
        : this.describeFault(start, end, fault);
    this.flaws.push({ row: this.objects.length, isDropped: flaw === 'bad-record', warning: { kind: flaw, describe } });
    this.addEmpty(start, end);
  }

  /** Adds a row of nulls. */
  addEmpty(start: Address, end: Address): void {
    this.#bounds.set(this.objects.length, [start, end]);
    this.objects.push(0);
  }

  describeFault(start: Address, end: Address, fault: Address): string {
    const { memory } = this.tape;
    const before = excerpt(memory.subarray(Math.max(start, fault - BEFORE_FAULT_BYTES), fault));
    const rest = memory.subarray(fault, end);
    const text = memory.subarray(start, Math.min(end, fault + BEFORE_FAULT_BYTES));
    // In Shift JIS, say, half of a character may look like a backslash. One at the very end may just be cut short.
    if (!isUtf8(text.subarray(0, text.findLastIndex((byte) => byte < 0x80) + 1)))
      return `broken JSON that is not UTF-8, after ${before}. ${ENCODING_ADVICE}`;
    return rest.length > 0
      ? `broken JSON at ${excerpt(rest)}, after ${before}`
      : `the JSON ends early, after ${before}`;
  }

  boundsOf(row: number): readonly [start: Address, end: Address] {
    return this.#bounds.get(row) ?? [this.tape.startOf(this.objects[row]), this.tape.endOf(this.objects[row])];
  }

  /** How many lines of the block end before an address. */
  linesBefore(address: Address): number {
    const from = this.#counted.address <= address ? this.#counted : { address: this.block.start, lines: 0 };
    this.#counted = { address, lines: from.lines + this.tape.workspace.kernels.countLineEnds(from.address, address) };
    return this.#counted.lines;
  }

  /** The number of an address's line in its split. */
  lineOf(address: Address): number {
    return this.#lines.lineCount + this.linesBefore(address) + 1;
  }
}
