import { type Decimal, readDecimal, rescale } from '../../../formats/text/decimal.ts';
import type { Kind } from '../../../schema/pig-type.ts';
import { ROUNDING, roundDecimal } from '../round-decimal.ts';
import { refusal, type Specifier } from './specifier.ts';

const DEFAULT_PRECISION = 6;

/** %d, %o and %x. In the last two, an int or a long has no sign: a negative one is its two's complement. */
export function formatWhole(value: bigint, kind: Kind, specifier: Specifier): string {
  const { conversion, flags } = specifier;
  const magnitude = value < 0n ? -value : value;
  if (conversion === 'd') return signed(grouped(String(magnitude), specifier), value < 0n, specifier);
  const [radix, mark] = conversion === 'o' ? [8, '0'] : [16, '0x'];
  const prefix = flags.includes('#') ? mark : '';
  if (kind === 'biginteger') return signed(magnitude.toString(radix), value < 0n, specifier, prefix);
  if (/[+ (]/.test(flags)) throw refusal(specifier, 'cannot show a sign');
  return signed(BigInt.asUintN(kind === 'int' ? 32 : 64, value).toString(radix), false, specifier, prefix);
}

/** %e, %f and %g, which round the shortest spelling of a number, halves up. A string is a bigdecimal. */
export function formatFractional(value: number | string, specifier: Specifier): string {
  if (Number.isNaN(value)) return 'NaN';
  const isNegative = String(value).startsWith('-') || Object.is(value, -0);
  const magnitude = readDecimal(String(value).replace(/^-/, ''));
  if (!magnitude) return signed('Infinity', isNegative, { ...specifier, width: 0 });
  return signed(digitsOf(magnitude, specifier), isNegative, specifier);
}

function digitsOf(magnitude: Decimal, specifier: Specifier): string {
  const { conversion, precision = DEFAULT_PRECISION } = specifier;
  if (conversion === 'f') return plain(magnitude, precision, specifier);
  const places = conversion === 'e' ? precision : Math.max(precision - 1, 0);
  const exponent = exponentOf(roundDecimal(magnitude, places - exponentOf(magnitude), ROUNDING.halfUp));
  if (conversion === 'g' && exponent >= -4 && exponent <= places) return plain(magnitude, places - exponent, specifier);
  const mantissa = plain({ ...magnitude, scale: magnitude.scale + exponent }, places, specifier);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function exponentOf({ unscaled, scale }: Decimal): number {
  return unscaled === 0n ? 0 : String(unscaled).length - 1 - scale;
}

function plain(magnitude: Decimal, places: number, specifier: Specifier): string {
  const digits = String(rescale(roundDecimal(magnitude, places, ROUNDING.halfUp), places)).padStart(places + 1, '0');
  const point = digits.length - places;
  const hasPoint = places > 0 || specifier.flags.includes('#');
  return grouped(digits.slice(0, point), specifier) + (hasPoint ? '.' : '') + digits.slice(point);
}

function grouped(digits: string, { flags }: Specifier): string {
  if (!flags.includes(',')) return digits;
  const first = digits.length % 3 || 3;
  return digits.slice(0, first) + digits.slice(first).replace(/.../g, ',$&');
}

function signed(digits: string, isNegative: boolean, { flags, width }: Specifier, prefix = ''): string {
  const [minus, closer] = flags.includes('(') ? '()' : ['-', ''];
  const before = (isNegative ? minus : flags.replace(/[^+ ]/g, '')) + prefix;
  const after = isNegative ? closer : '';
  return before + digits.padStart(flags.includes('0') ? width - before.length - after.length : 0, '0') + after;
}
