import { limitExceeded } from '../../errors/limits.ts';
import { quote } from '../../errors/quote.ts';
import type { ByteReader } from '../../io/input.ts';
import { PatientReader } from '../../io/patient-reader.ts';
import { type Address, Workspace } from '../../kernels/workspace.ts';
import type { Split } from '../source.ts';
import { CARRIAGE_RETURN, endOfLastLine, endOfLine, findLineBreak, LINE_FEED } from './line-ends.ts';
import { requireText } from './require-text.ts';

/** A little over a third of a task, which would otherwise end with a batch of a few rows. */
const BLOCK_BYTES = 2100 * 1024;
/** How far past its end a split reads at first, for the rest of its last line. */
const OVERSHOOT_BYTES = 16 * 1024;
const SPACE = 0x20;
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** Whole lines in a workspace. Records that start before `stop` are the split's, and may run on to `end`. */
export interface Block {
  readonly start: Address;
  readonly stop: Address;
  readonly end: Address;
  /** Whether no record can go on after `end`. */
  readonly isLast: boolean;
}

export interface Framing {
  /** Records need not be lines. A block then ends anywhere, and there is always one that `isLast`. */
  readonly endsAnywhere?: boolean;
  /** What to do about a record that is too long. */
  readonly hint?: string;
}

/** Reads the lines that start within a split straight into the kernels' memory, a block at a time. */
export class LineBuffer {
  readonly workspace = Workspace.acquire('reading');
  /** The number of lines consumed, and the bytes that they took. */
  lineCount = 0;
  byteCount = 0;

  readonly #split: Split;
  readonly #framing: Framing;
  #reader: ByteReader;
  readonly #address: Address;
  #capacity: number;
  /** The position in the input of the buffer's first byte. The cursor and the fill count from there. */
  #position: number;
  #cursor = 0;
  #filled = 0;
  #inputEnded = false;
  #endedWithAddedByte = false;
  #needsMore = false;
  /** Whether the rest of a record is not worth waiting for, and whether it has been given up. */
  #fallsSilent: (() => Promise<boolean>) | undefined;
  #isSilent = false;
  #afterCarriageReturn = false;

  private constructor(split: Split, framing: Framing) {
    this.#framing = framing;
    this.#split = split;
    // The byte before the split tells whether a line starts with it.
    this.#position = Math.max(0, split.start - 1);
    this.#reader = split.input.open(this.#position, undefined, split.end + 2 * OVERSHOOT_BYTES);
    this.#capacity = Math.min(BLOCK_BYTES, split.input.limits.recordBytes + 1);
    this.#address = this.workspace.allocate(this.#capacity);
  }

  static async open(split: Split, framing: Framing = {}): Promise<LineBuffer> {
    const buffer = new LineBuffer(split, framing);
    try {
      await buffer.#findFirstLine();
      return buffer;
    } catch (error) {
      await buffer.close();
      throw error;
    }
  }

  /** The position in the input of the first byte not consumed. */
  get offset(): number {
    return this.#position + this.#cursor;
  }

  /** The unconsumed lines that are in the buffer, after reading if there are none; undefined at the split's end. */
  async next(): Promise<Block | undefined> {
    for (;;) {
      const bytes = this.#bytes();
      if (this.#afterCarriageReturn && this.#cursor < this.#filled) {
        if (bytes[this.#cursor] === LINE_FEED) this.#advance(1);
        this.#afterCarriageReturn = false;
      }
      if (this.offset >= this.#split.end) return undefined;
      const end =
        this.#needsMore || this.#isWorthToppingUp()
          ? 0
          : this.#framing.endsAnywhere
            ? this.#filled
            : endOfLastLine(bytes, this.#cursor);
      if (end > this.#cursor) {
        const lastOwned = this.#split.end - 1 - this.#position;
        const stop = lastOwned < end ? endOfLine(bytes, lastOwned) : end;
        const at = this.#address;
        return { start: at + this.#cursor, stop: at + stop, end: at + end, isLast: this.#inputEnded || this.#isSilent };
      }
      if (this.#inputEnded) return undefined;
      this.#isSilent = this.#needsMore && (await this.#fallsSilent?.()) === true;
      if (this.#isSilent) this.#needsMore = false;
      else await this.#fill();
    }
  }

  /** For live input: a record that is not known to have ended has, once nothing has come for so long. */
  waitAtMost(ms: number): void {
    const reader = new PatientReader(this.#reader);
    this.#reader = reader;
    this.#fallsSilent = () => reader.isSilentFor(ms);
  }

  /** Moves on to `end`. Consuming nothing says that the next record is not all there yet. */
  consume(end: Address, lineCount: number): void {
    const length = end - this.#address - this.#cursor;
    this.#advance(length);
    this.lineCount += lineCount;
    this.#needsMore = length === 0;
    // The line feed that belongs to it may not have arrived.
    this.#afterCarriageReturn = length > 0 && this.#bytes()[this.#cursor - 1] === CARRIAGE_RETURN;
  }

  /** A copy of the next line without its line end, and the means to consume it. */
  async peekLine(): Promise<{ text: Buffer; skip(): void } | undefined> {
    if (!(await this.next())) return undefined;
    const bytes = this.#bytes();
    const text = Buffer.from(bytes.subarray(this.#cursor, findLineBreak(bytes, this.#cursor)));
    return { text, skip: () => this.consume(this.#address + endOfLine(bytes, this.#cursor), 1) };
  }

  async close(): Promise<void> {
    await this.#reader.close();
    this.workspace.release();
  }

  async #findFirstLine(): Promise<void> {
    if (this.#split.start > 0) {
      (await this.peekLine())?.skip();
      await this.next();
      this.lineCount = 0;
      this.byteCount = 0;
    } else if (await this.next()) {
      const bytes = this.#bytes();
      requireText(bytes, this.#split.input.name);
      if (BYTE_ORDER_MARK.equals(bytes.subarray(0, 3))) this.#advance(3);
      if (this.#endedWithAddedByte && this.#filled - this.#cursor === 1) this.#advance(1);
    }
  }

  /** What a batch has left of a full buffer would make a short one, and a file has more at hand. */
  #isWorthToppingUp(): boolean {
    const isScrap =
      !this.#inputEnded && this.#filled === this.#capacity && this.#filled - this.#cursor < this.#capacity / 4;
    return isScrap && this.#split.input.size !== undefined && this.#position + this.#filled < this.#split.end;
  }

  #bytes(): Buffer {
    return this.workspace.buffer(this.#address, this.#filled);
  }

  #advance(length: number): void {
    this.#cursor += length;
    this.byteCount += this.#endedWithAddedByte && this.#cursor === this.#filled && length > 0 ? length - 1 : length;
  }

  async #fill(): Promise<void> {
    this.#bytes().copyWithin(0, this.#cursor);
    this.#position += this.#cursor;
    this.#filled -= this.#cursor;
    this.#cursor = 0;
    this.#needsMore = false;
    if (this.#filled === this.#capacity) this.#grow();

    const leftInSplit = Math.max(this.#split.end - this.#position - this.#filled, this.#filled);
    const room = Math.min(this.#capacity - this.#filled, leftInSplit + OVERSHOOT_BYTES);
    const length = await this.#reader.read(this.workspace.bytes(this.#address + this.#filled, room));
    this.#filled += length;
    this.#inputEnded = length === 0;
    const { endsAnywhere } = this.#framing;
    if (this.#inputEnded && (endsAnywhere || endOfLastLine(this.#bytes(), 0) < this.#filled)) {
      this.#filled++;
      this.#bytes()[this.#filled - 1] = endsAnywhere ? SPACE : LINE_FEED;
      this.#endedWithAddedByte = true;
    }
  }

  /** The buffer is all that the workspace holds between blocks, so it grows in place. */
  #grow(): void {
    const { name, limits } = this.#split.input;
    if (this.#capacity > limits.recordBytes) {
      const guess = findLineBreak(this.#bytes(), 0) < 0 ? 'Are line breaks missing?' : 'Is a quote left open?';
      const problem = `${quote(name)}, at byte ${this.#position}: a record is too long`;
      throw limitExceeded(limits, 'recordBytes', problem, { hint: this.#framing.hint ?? guess });
    }
    this.#capacity = Math.min(2 * this.#capacity, limits.recordBytes + 1);
    this.workspace.clear();
    this.workspace.allocate(this.#capacity);
  }
}
