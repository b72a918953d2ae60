import { types } from 'node:util';
import type { ScalarKind } from '../../schema/pig-type.ts';
import type { Value } from '../datum.ts';

interface ScalarReader {
  /** What the type takes, for a message. */
  readonly takes: string;
  /** Gives nothing for a value that the type cannot hold. */
  read(value: unknown): Value | undefined;
}

const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]?\d{1,4})?$/i;

export const SCALAR_READERS: Record<ScalarKind, ScalarReader> = {
  boolean: { takes: 'true or false', read: (value) => (typeof value === 'boolean' ? value : undefined) },
  int: {
    takes: 'a whole number of 32 bits',
    read(value) {
      const number = numberOf(value);
      return number !== undefined && (number | 0) === number ? number : undefined;
    },
  },
  long: {
    takes: 'a bigint of 64 bits, or a safe whole number',
    read(value) {
      const whole = wholeNumberOf(value);
      return whole !== undefined && BigInt.asIntN(64, whole) === whole ? whole : undefined;
    },
  },
  float: {
    takes: 'a number within 3.4e38 of zero',
    read(value) {
      const number = numberOf(value);
      return Number.isFinite(number) && !Number.isFinite(Math.fround(number as number)) ? undefined : number;
    },
  },
  double: { takes: 'a number', read: numberOf },
  biginteger: { takes: 'a bigint, or a safe whole number', read: wholeNumberOf },
  bigdecimal: {
    takes: "digits such as '1.50', or a number",
    read(value) {
      const digits = typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;
      return typeof digits === 'string' && DECIMAL.test(digits) ? digits.toUpperCase() : undefined;
    },
  },
  chararray: { takes: 'a string', read: (value) => (typeof value === 'string' ? value : undefined) },
  bytearray: {
    takes: 'a Uint8Array or a string',
    read(value) {
      if (typeof value === 'string') return value;
      return types.isUint8Array(value) ? new Uint8Array(value) : undefined;
    },
  },
  datetime: {
    takes: 'a valid Date',
    read: (value) => (types.isDate(value) && !Number.isNaN(value.getTime()) ? new Date(value.getTime()) : undefined),
  },
};

function numberOf(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
}

function wholeNumberOf(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return value;
  return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
}
