import { Boxed, type Datum, OffsetDate } from '../../columns/datum.ts';
import type { Kind } from '../../schema/pig-type.ts';
import { readValue } from '../text/read-value.ts';
import { KINDS_BY_CODE, NULL_CODE } from '../type-codes.ts';
import { LONG_TEXT_CODE, RECORD_MARK } from './layout.ts';

export type StoredRecord = (Boxed | null)[];

/** Says why bytes are not a record. */
export class NotARecord extends Error {}
export class NestedTooDeeply extends NotARecord {}

/** A day before the end of JavaScript's dates, which leaves room for any offset. */
const LATEST_INSTANT = 8.64e15 - 8.64e7;
const CUT_SHORT = Symbol('cut short');

export class RecordDecoder {
  readonly #bytes: Buffer;
  readonly #mostDepth: number;
  #position = 0;

  constructor(bytes: Buffer, mostDepth: number) {
    this.#mostDepth = mostDepth;
    this.#bytes = bytes;
  }

  /** Where the records so far end. */
  get position(): number {
    return this.#position;
  }

  /** Undefined if the next record is not all there. */
  next(): StoredRecord | undefined {
    const start = this.#position;
    try {
      if (this.#int32() !== RECORD_MARK.readInt32BE()) throw new NotARecord('no record starts');
      return this.#values(this.#int32(), 0);
    } catch (error) {
      this.#position = start;
      if (error === CUT_SHORT) return undefined;
      throw error;
    }
  }

  #values(count: number, depth: number): StoredRecord {
    if (depth > this.#mostDepth) throw new NestedTooDeeply('values are nested too deeply');
    // Each takes a byte at least, so a count that is absurd builds nothing.
    this.#position = this.#take(count);
    const values: StoredRecord = [];
    while (values.length < count) values.push(this.#value(depth));
    return values;
  }

  #value(depth: number): Boxed | null {
    const code = this.#bytes[this.#take(1)];
    if (code === NULL_CODE) return null;
    if (code === LONG_TEXT_CODE) return new Boxed('chararray', this.#text(this.#int32()));
    const kind = KINDS_BY_CODE.get(code);
    if (!kind) throw new NotARecord(`a value has the unknown type ${code}`);
    return new Boxed(kind, this.#contents(kind, depth));
  }

  #contents(kind: Kind, depth: number): NonNullable<Datum> {
    const bytes = this.#bytes;
    switch (kind) {
      case 'boolean':
        return bytes[this.#take(1)] !== 0;
      case 'int':
        return this.#int32();
      case 'long':
        return bytes.readBigInt64BE(this.#take(8));
      case 'float':
        return bytes.readFloatBE(this.#take(4));
      case 'double':
        return bytes.readDoubleBE(this.#take(8));
      case 'datetime': {
        const [instant, offsetMinutes] = [this.#int64(), bytes.readInt16BE(this.#take(2))];
        const isInRange = Math.abs(instant) <= LATEST_INSTANT && Math.abs(offsetMinutes) < 24 * 60;
        return isInRange ? new OffsetDate(instant, offsetMinutes) : refuse('a datetime is out of range');
      }
      case 'chararray':
        return this.#text(bytes.readUInt16BE(this.#take(2)));
      case 'bytearray':
        return this.#bytearray();
      case 'biginteger': {
        const digits = this.#bytearray();
        return BigInt.asIntN(8 * digits.length, BigInt(`0x0${digits.toString('hex')}`));
      }
      case 'bigdecimal':
        return readValue(this.#text(this.#int32()), kind) ?? refuse('a bigdecimal is not a number');
      case 'tuple':
        return this.#values(this.#int32(), depth + 1);
      case 'bag':
        return this.#bag(depth);
      case 'map':
        return this.#map(depth);
    }
  }

  #bag(depth: number): Datum[] {
    const tuples = this.#values(this.#int64(), depth + 1);
    return tuples.every((tuple) => !tuple || tuple.kind === 'tuple') ? tuples : refuse('a bag holds more than tuples');
  }

  #map(depth: number): Map<string, Datum> {
    const values = this.#values(2 * this.#int32(), depth + 1);
    const entries = new Map<string, Datum>();
    for (let at = 0; at < values.length; at += 2) {
      const key = values[at];
      entries.set(key?.kind === 'chararray' ? (key.value as string) : refuse('a key is not text'), values[at + 1]);
    }
    return entries;
  }

  #int32(): number {
    return this.#bytes.readInt32BE(this.#take(4));
  }

  #int64(): number {
    return this.#int32() * 2 ** 32 + (this.#int32() >>> 0);
  }

  #text(length: number): string {
    return this.#bytes.toString('utf8', this.#take(length), this.#position);
  }

  #bytearray(): Buffer {
    return this.#bytes.subarray(this.#take(this.#int32()), this.#position);
  }

  /** Moves past some bytes, and gives where they start. */
  #take(length: number): number {
    if (length < 0) throw new NotARecord('a length is negative');
    if (this.#position + length > this.#bytes.length) throw CUT_SHORT;
    this.#position += length;
    return this.#position - length;
  }
}

function refuse(reason: string): never {
  throw new NotARecord(reason);
}
