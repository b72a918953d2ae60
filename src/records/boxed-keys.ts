// Comparable bytes for the values that no kernel reads, one at a time. No key is the start of another.
import { type Boxed, type Datum, nanosecondsIn } from '../columns/datum.ts';
import { readDecimal } from '../formats/text/decimal.ts';
import type { Kind } from '../schema/pig-type.ts';

/** Pig orders values of different types by their types. */
const KIND_ORDER: readonly Kind[] = [
  'boolean',
  'int',
  'long',
  'float',
  'double',
  'datetime',
  'bytearray',
  'chararray',
  'biginteger',
  'bigdecimal',
  'map',
  'tuple',
  'bag',
];

export function keyOfBoxed(boxed: Datum): Buffer {
  if (boxed === null) return Buffer.of(0);
  return Buffer.concat([Buffer.of(1 + KIND_ORDER.indexOf((boxed as Boxed).kind)), keyOfContents(boxed as Boxed)]);
}

/** The sign, the exponent, and the digits without the zeros at their end, so that 1.0 and 1.00 are equal. */
export function keyOfDecimal(value: unknown): Buffer {
  const { unscaled, scale } = readDecimal(String(value)) ?? { unscaled: 0n, scale: 0 };
  if (unscaled === 0n) return Buffer.of(1);
  const digits = String(unscaled < 0n ? -unscaled : unscaled);
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  const magnitude = Buffer.concat([keyOfDouble(digits.length - scale), keyOfBytes(digits.slice(0, end))]);
  return Buffer.concat(unscaled < 0n ? [Buffer.of(0), magnitude.map((byte) => ~byte)] : [Buffer.of(2), magnitude]);
}

function keyOfContents({ kind, value }: Boxed): Buffer {
  if (value instanceof Map) {
    return keyOfList(
      [...value].map(([key, entry]) => Buffer.concat([keyOfBytes(key), keyOfBoxed(entry)])).sort(Buffer.compare),
    );
  }
  if (Array.isArray(value)) {
    const keys = value.map(keyOfBoxed);
    return keyOfList(kind === 'bag' ? keys.sort(Buffer.compare) : keys);
  }
  if (kind === 'bytearray' || kind === 'chararray') return keyOfBytes(value as Uint8Array | string);
  if (kind === 'datetime') return Buffer.concat([Number(value), nanosecondsIn(value)].map(keyOfDouble));
  return typeof value === 'bigint' || kind === 'bigdecimal' ? keyOfDecimal(value) : keyOfDouble(Number(value));
}

function keyOfList(keys: readonly Buffer[]): Buffer {
  return Buffer.concat([keyOfDouble(keys.length), ...keys]);
}

function keyOfBytes(bytes: Uint8Array | string): Buffer {
  return Buffer.from(`${Buffer.from(bytes).toString('hex')}\0`);
}

function keyOfDouble(value: number): Buffer {
  const bytes = Buffer.alloc(8, 0xff);
  if (Number.isNaN(value)) return bytes;
  bytes.writeDoubleBE(value);
  if (bytes[0] & 0x80) return Buffer.from(bytes.map((byte) => ~byte));
  bytes[0] |= 0x80;
  return bytes;
}
