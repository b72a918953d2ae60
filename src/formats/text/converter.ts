import type { Value } from '../../columns/datum.ts';
import type { PigType } from '../../schema/pig-type.ts';
import { printValue } from './print-value.ts';
import { readValue } from './read-value.ts';

/** How a text format turns the bytes of a field into a value, and back. It never sees a null or a bytearray. */
export interface Converter {
  /** Null if the bytes do not spell a value of the type, which counts as a failed cast. */
  fromBytes(bytes: Uint8Array, type: PigType): Value;
  toBytes(value: NonNullable<Value>, type: PigType): Uint8Array;
}

/** Pig's spellings, in UTF-8. */
export const utf8Converter: Converter = Object.freeze<Converter>({
  fromBytes(bytes, { kind }) {
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
    // Pig takes an L suffix from a bytearray, though not from a chararray.
    return readValue(kind === 'long' ? text.replace(/l *$/i, '') : text, kind);
  },
  toBytes: (value, { kind }) => Buffer.from(printValue(value, kind)),
});
