/** Java's BigDecimal: `unscaled` over ten to the power of `scale`. */
export interface Decimal {
  readonly unscaled: bigint;
  readonly scale: number;
}

// Arithmetic writes an exponent out as digits, so one of more than four digits is refused.
const SPELLING = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i;

export function readDecimal(text: string): Decimal | undefined {
  const match = SPELLING.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  return { unscaled: BigInt(sign + whole + fraction), scale: fraction.length - Number(exponent) };
}

export function printDecimal({ unscaled, scale }: Decimal): string {
  const sign = unscaled < 0n ? '-' : '';
  const digits = String(unscaled < 0n ? -unscaled : unscaled);
  const exponent = digits.length - 1 - scale;
  if (scale < 0 || exponent < -6) {
    return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}E${exponent < 0 ? '' : '+'}${exponent}`;
  }
  const padded = digits.padStart(scale + 1, '0');
  return scale === 0 ? sign + digits : `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}

/** The unscaled value at another scale, cut toward zero. */
export function rescale({ unscaled, scale }: Decimal, to: number): bigint {
  return to >= scale ? unscaled * 10n ** BigInt(to - scale) : unscaled / 10n ** BigInt(scale - to);
}

export function compareDecimals(left: Decimal, right: Decimal): number {
  const scale = Math.max(left.scale, right.scale);
  return Math.sign(Number(rescale(left, scale) - rescale(right, scale)));
}

/** The exact value of a finite double. */
export function decimalOfDouble(value: number): Decimal {
  let scale = 0;
  let doubled = value;
  for (; !Number.isInteger(doubled); doubled *= 2) scale++;
  return { unscaled: BigInt(doubled) * 5n ** BigInt(scale), scale };
}
