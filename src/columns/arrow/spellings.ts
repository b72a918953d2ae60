// The values that are held as text because Pig has no better type. The texts sort as the values do. And half floats.

/** By Arrow's TimeUnit. */
const FRACTION_DIGITS = [0, 3, 6, 9];
const TIME = /^(-?)(\d+):(\d\d):(\d\d)\.?(\d*)$/;

/** `09:05:00`, with as many thousandths, millionths or billionths as it takes. */
export function printTime(count: number | bigint, unit: number): string {
  const perSecond = 10n ** BigInt(FRACTION_DIGITS[unit]);
  const magnitude = BigInt(count < 0 ? -count : count);
  const seconds = magnitude / perSecond;
  const clock = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n].map((part) => String(part).padStart(2, '0'));
  const fraction = String(perSecond + (magnitude % perSecond))
    .slice(1)
    .replace(/(000)+$/, '');
  return `${count < 0 ? '-' : ''}${clock.join(':')}${fraction && `.${fraction}`}`;
}

export function readTime(text: string, unit: number): bigint | undefined {
  const [, sign, hours, minutes, seconds, fraction] = TIME.exec(text) ?? [];
  if (sign === undefined || fraction.length > FRACTION_DIGITS[unit]) return undefined;
  const whole = BigInt(hours) * 3600n + BigInt(minutes) * 60n + BigInt(seconds);
  return BigInt(sign + whole + fraction.padEnd(FRACTION_DIGITS[unit], '0'));
}

export function printUuid(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('hex')
    .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export function readUuid(text: string): Uint8Array {
  return Buffer.from(text.replaceAll('-', ''), 'hex');
}

export function floatOfHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 0x1f, (bits & 0x3ff) / 0x400];
  const sign = bits & 0x8000 ? -1 : 1;
  if (exponent === 0x1f) return fraction === 0 ? sign * Number.POSITIVE_INFINITY : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** For a number that was a half float. */
export function halfOfFloat(value: number): number {
  const [sign, magnitude] = [value < 0 || Object.is(value, -0) ? 0x8000 : 0, Math.abs(value)];
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 0x7e00 : sign | 0x7c00;
  const exponent = Math.max(Math.floor(Math.log2(magnitude)), -14);
  return sign | (((exponent + 14) << 10) + magnitude * 2 ** (10 - exponent));
}
