import { limitExceeded } from '../../errors/limits.ts';
import type { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { RECORD_MARK } from '../../formats/bin-storage/layout.ts';
import {
  NestedTooDeeply,
  NotARecord,
  RecordDecoder,
  type StoredRecord,
} from '../../formats/bin-storage/record-decoder.ts';
import type { ByteReader, Input } from '../../io/input.ts';
import { damagedInput } from '../../io/io-error.ts';
import type { ReadContext, Split } from '../source.ts';

const BLOCK_BYTES = 256 * 1024;

/** The records that start within a split, a batch at a time. A later split guesses that its first mark starts one. */
export async function* readRecords(split: Split, context: ReadContext): AsyncGenerator<StoredRecord[]> {
  const window = new Window(split);
  try {
    if (split.start > 0) await window.skipToMark(split.end);
    // Damage with no mark of its own belongs to the split of the record before it.
    for (let hasRead = false; window.offset < split.end || (hasRead && !(await window.isAtMarkOrEnd())); ) {
      const decoder = new RecordDecoder(window.bytes, split.input.limits.dataDepth);
      const { records, damage } = decodeSome(decoder, window.offset, split, context.batchRows);
      if (records.length === 0 && damage !== undefined) {
        const { offset } = window;
        context.warn('bad-record', () => ({ message: `damaged, or not BinStorage's: at byte ${offset}, ${damage}` }));
        window.skip(1);
        await window.skipToMark(Number.POSITIVE_INFINITY);
        context.progress({ records: 0, bytes: window.offset - offset });
        yield [];
        continue;
      }
      if (records.length === 0) {
        if (await window.readMore()) continue;
        if (window.bytes.length === 0) return;
        throw damagedInput(split.input.name, `BinStorage: the record at byte ${window.offset} has no end`);
      }
      const pastSplit = window.bytes.subarray(Math.min(split.end - window.offset, decoder.position), decoder.position);
      window.skip(decoder.position);
      if (pastSplit.includes(RECORD_MARK)) context.overran(window.offset);
      context.progress({ records: 0, bytes: decoder.position });
      hasRead = true;
      yield records;
    }
  } finally {
    await window.close();
  }
}

function decodeSome(
  decoder: RecordDecoder,
  offset: number,
  { input, end }: Split,
  most: number,
): { records: StoredRecord[]; damage?: string } {
  const records: StoredRecord[] = [];
  try {
    while (records.length === 0 || (records.length < most && offset + decoder.position < end)) {
      const start = decoder.position;
      const record = decoder.next();
      if (!record) break;
      if (decoder.position - start > input.limits.recordBytes) throw tooLong(input, offset + start);
      records.push(record);
    }
    return { records };
  } catch (error) {
    if (!(error instanceof NotARecord)) throw error;
    const where = `at byte ${offset + decoder.position}, ${error.message}`;
    if (error instanceof NestedTooDeeply)
      throw limitExceeded(input.limits, 'dataDepth', `${quote(input.name)}, ${where}`);
    return { records, damage: error.message };
  }
}

function tooLong({ name, limits }: Input, offset: number): PigpipeError {
  return limitExceeded(limits, 'recordBytes', `${quote(name)}, at byte ${offset}: a record is too long`);
}

/** The bytes of an input that have been read and not yet used. */
class Window {
  bytes: Buffer = Buffer.alloc(0);
  offset: number;
  readonly #split: Split;
  readonly #reader: ByteReader;

  constructor(split: Split) {
    this.offset = split.start;
    this.#split = split;
    this.#reader = split.input.open(split.start);
  }

  /** False at the end of the input. */
  async readMore(): Promise<boolean> {
    const kept = this.bytes.length;
    if (kept > this.#split.input.limits.recordBytes) throw tooLong(this.#split.input, this.offset);
    const grown = Buffer.concat([this.bytes], kept + Math.max(kept, BLOCK_BYTES));
    let length = kept;
    // A long record is decoded again after each call, so for one of those the bytes must double.
    for (let added = 1; added > 0 && length < (kept < BLOCK_BYTES ? kept + 1 : grown.length); length += added) {
      added = await this.#reader.read(grown.subarray(length));
    }
    this.bytes = grown.subarray(0, length);
    return length > kept;
  }

  skip(length: number): void {
    this.bytes = this.bytes.subarray(length);
    this.offset += length;
  }

  async isAtMarkOrEnd(): Promise<boolean> {
    while (this.bytes.length < RECORD_MARK.length && (await this.readMore()));
    return this.bytes.length === 0 || RECORD_MARK.equals(this.bytes.subarray(0, RECORD_MARK.length));
  }

  /** Gives up once it is past `end`. */
  async skipToMark(end: number): Promise<void> {
    do {
      const found = this.bytes.indexOf(RECORD_MARK);
      this.skip(found < 0 ? Math.max(0, this.bytes.length - RECORD_MARK.length) : found);
      if (found >= 0) return;
    } while (this.offset < end && (await this.readMore()));
    this.skip(this.bytes.length);
  }

  close(): Promise<void> {
    return this.#reader.close();
  }
}
