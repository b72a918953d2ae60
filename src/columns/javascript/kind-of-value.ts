import { types } from 'node:util';
import type { Kind } from '../../schema/pig-type.ts';
import { shown, WrongValue } from './wrong-value.ts';

/** Deeper than this, a value most likely contains itself. */
const MOST_LEVELS = 64;

/** Whether a value is an object of named members, and not a Date, a Set, a promise or the like. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  // Arrow's rows are proxies that call themselves `Row`.
  return /^\[object (?:Object|Row)\]$/.test(Object.prototype.toString.call(value));
}

/** The narrowest type that gives a value back as it came: a number stays a number, however large. */
export function kindOfValue(value: NonNullable<unknown>, path: readonly string[]): Kind {
  if (typeof value === 'string') return 'chararray';
  if (typeof value === 'number') return Object.is(value | 0, value) ? 'int' : 'double';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? 'long' : 'biginteger';
  if (path.length > MOST_LEVELS) {
    throw new WrongValue(path.slice(0, 1), `is nested over ${MOST_LEVELS} levels deep, or contains itself.`);
  }
  if (Array.isArray(value)) return 'bag';
  if (isRecord(value)) return 'tuple';
  if (types.isDate(value) && !Number.isNaN(value.getTime())) return 'datetime';
  if (types.isUint8Array(value)) return 'bytearray';
  if (types.isMap(value)) return 'map';
  throw new WrongValue(path, `is ${shown(value)}, which no Pig type holds.`);
}
