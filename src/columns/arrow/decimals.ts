// Arrow's decimals as digits. A number is words in two's complement, the lowest first.
import type { Decimal } from 'apache-arrow';

const WORD = 2 ** 32;
const SPELLING = /^([+-]?\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;
/** So many characters always make a safe integer. */
const SAFE_LENGTH = 15;

export function decimalReader(values: ArrayBufferView, { bitWidth, scale }: Decimal): (row: number) => string {
  const words = new Int32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
  const stride = bitWidth / 32;
  return (row) => {
    const unscaled = integerAt(words, row * stride, stride);
    if (scale <= 0) return unscaled === 0 ? '0' : unscaled + '0'.repeat(-scale);
    const digits = String(unscaled < 0 ? -unscaled : unscaled).padStart(scale + 1, '0');
    return `${unscaled < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  };
}

/** The writer gives false for a number that the type cannot hold. */
export function decimalWriter(
  words: Uint32Array,
  { bitWidth, scale }: Decimal,
): (row: number, text: string) => boolean {
  const stride = bitWidth / 32;
  return (row, text) => {
    const [, whole, fraction, exponent = 0] = SPELLING.exec(text) ?? [];
    if (whole === undefined) return false;
    const shift = scale - fraction.length + Number(exponent);
    const digits = whole + fraction + '0'.repeat(Math.max(shift, 0));
    if (shift >= 0 && stride > 1 && digits.length <= SAFE_LENGTH) {
      const unscaled = Number(digits);
      words[row * stride] = unscaled;
      words[row * stride + 1] = Math.floor(unscaled / WORD);
      if (unscaled < 0) words.fill(-1, row * stride + 2, (row + 1) * stride);
      return true;
    }
    const divisor = 10n ** BigInt(Math.max(-shift, 0));
    const unscaled = BigInt(digits) / divisor;
    for (let word = 0; word < stride; word++)
      words[row * stride + word] = Number(BigInt.asUintN(32, unscaled >> BigInt(32 * word)));
    return unscaled * divisor === BigInt(digits) && BigInt.asIntN(bitWidth, unscaled) === unscaled;
  };
}

/** A bigint only where a number would round. */
function integerAt(words: Int32Array, start: number, count: number): number | bigint {
  let number = words[start + count - 1];
  for (let word = count - 2; word >= 0; word--) number = number * WORD + (words[start + word] >>> 0);
  if (Number.isSafeInteger(number)) return number;
  let big = BigInt(words[start + count - 1]);
  for (let word = count - 2; word >= 0; word--) big = (big << 32n) | BigInt(words[start + word] >>> 0);
  return big;
}
