import { Boxed, type Datum, OffsetDate } from '../../columns/datum.ts';
import { NULL_CODE, TYPE_CODES } from '../type-codes.ts';
import { LONG_TEXT_BYTES, LONG_TEXT_CODE, RECORD_MARK } from './layout.ts';

/** A code, and the largest value or length that follows it. */
const HEAD_BYTES = 11;

export class RecordEncoder {
  #bytes = Buffer.allocUnsafeSlow(64 * 1024);
  #length = 0;

  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  add(record: Boxed): void {
    this.#append(RECORD_MARK.subarray(0, -1));
    this.#value(record);
  }

  #value(boxed: Datum): void {
    const bytes = this.#withRoom(HEAD_BYTES);
    bytes[this.#length++] = boxed === null ? NULL_CODE : TYPE_CODES[(boxed as Boxed).kind];
    if (boxed !== null) this.#contents(boxed as Boxed, bytes, this.#length);
  }

  #contents({ kind, value }: Boxed, bytes: Buffer, at: number): void {
    if (value instanceof Map) {
      this.#length = bytes.writeInt32BE(value.size, at);
      for (const [key, entry] of value) {
        this.#value(new Boxed('chararray', key));
        this.#value(entry);
      }
    } else if (Array.isArray(value)) {
      this.#length = bytes.writeInt32BE(value.length, kind === 'bag' ? bytes.writeInt32BE(0, at) : at);
      for (const member of value) this.#value(member);
    } else if (value instanceof Date) {
      const offset = value instanceof OffsetDate ? value.offsetMinutes : 0;
      this.#length = bytes.writeInt16BE(offset, bytes.writeBigInt64BE(BigInt(value.getTime()), at));
    } else if (value instanceof Uint8Array) this.#sized(value);
    else if (kind === 'chararray') this.#text(value as string);
    else if (kind === 'bigdecimal') this.#sized(Buffer.from(value as string));
    else if (kind === 'biginteger') this.#sized(twosComplement(value as bigint));
    else this.#length = FIXED_WIDTH[kind as keyof typeof FIXED_WIDTH](bytes, value as never, at);
  }

  #text(text: string): void {
    const length = Buffer.byteLength(text);
    if (length >= LONG_TEXT_BYTES) {
      this.#bytes[this.#length - 1] = LONG_TEXT_CODE;
      this.#sized(Buffer.from(text));
    } else {
      this.#length = this.#bytes.writeUInt16BE(length, this.#length);
      this.#length += this.#withRoom(length).write(text, this.#length, length);
    }
  }

  #sized(contents: Uint8Array): void {
    this.#length = this.#bytes.writeInt32BE(contents.length, this.#length);
    this.#append(contents);
  }

  #append(contents: Uint8Array): void {
    this.#withRoom(contents.length).set(contents, this.#length);
    this.#length += contents.length;
  }

  #withRoom(length: number): Buffer {
    const needed = this.#length + length;
    if (needed > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * needed);
    return this.#bytes;
  }
}

const FIXED_WIDTH = {
  boolean: (bytes: Buffer, value: boolean, at: number): number => bytes.writeUInt8(Number(value), at),
  int: (bytes: Buffer, value: number, at: number): number => bytes.writeInt32BE(value, at),
  long: (bytes: Buffer, value: bigint, at: number): number => bytes.writeBigInt64BE(value, at),
  float: (bytes: Buffer, value: number, at: number): number => bytes.writeFloatBE(value, at),
  double: (bytes: Buffer, value: number, at: number): number => bytes.writeDoubleBE(value, at),
};

/** In the fewest bytes that leave room for the sign. */
function twosComplement(value: bigint): Buffer {
  const length = ((value < 0n ? ~value : value).toString(2).length >> 3) + 1;
  const digits = BigInt.asUintN(8 * length, value).toString(16);
  return Buffer.from(digits.padStart(2 * length, '0'), 'hex');
}
