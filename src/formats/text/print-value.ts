import { finerDigits, nanosecondsIn, OffsetDate, type Value } from '../../columns/datum.ts';
import type { PigType } from '../../schema/pig-type.ts';
import { readFloat } from './read-number.ts';

/** A value as Pig writes it. */
export function printValue(value: NonNullable<Value>, kind: PigType['kind']): string {
  if (value instanceof Uint8Array) return new TextDecoder().decode(value);
  if (value instanceof Date) return printDatetime(value);
  return kind === 'float' || kind === 'double' ? printFloating(value as number, kind) : String(value);
}

/** Java's layout: plain from 0.001 up to ten million and with an exponent outside, always with a fraction. */
export function printFloating(value: number, kind: 'float' | 'double'): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const shortest = kind === 'float' ? shortestFloat(value) : value;
  if (Math.abs(shortest) >= 1e-3 && Math.abs(shortest) < 1e7) {
    return Number.isInteger(shortest) ? `${shortest}.0` : String(shortest);
  }
  const exponential = shortest.toExponential();
  return (exponential.includes('.') ? exponential : value.toExponential(1)).replace(/e\+?/, 'E');
}

/** The double of fewest digits that rounds to this float. Nine digits always do. */
function shortestFloat(float: number): number {
  // Fewer than six digits matter only among the subnormals: elsewhere the six just end in zeros.
  for (let digits = Math.abs(float) < 2 ** -126 ? 2 : 6; ; digits++) {
    // Of two that are as near, Java takes the even one, and toPrecision the larger.
    const longer = float.toExponential(digits);
    const isTieAboveEven = /[02468]5e/.test(longer) && Number(longer) === float;
    const candidate = Number(isTieAboveEven ? longer.replace('5e', 'e') : float.toPrecision(digits));
    if (digits === 9 || readFloat(String(candidate)) === float) return candidate;
  }
}

function printDatetime(date: Date): string {
  const minutes = date instanceof OffsetDate ? date.offsetMinutes : 0;
  const local =
    new Date(date.getTime() + minutes * 60_000).toISOString().replace(/^\+0?|(?<=^-)0{1,2}|Z$/g, '') +
    finerDigits(nanosecondsIn(date));
  const clock = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return minutes === 0 ? `${local}Z` : `${local}${minutes < 0 ? '-' : '+'}${clock}`;
}
