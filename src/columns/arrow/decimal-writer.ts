import type { Decimal } from 'apache-arrow';

const SPELLING = /^([+-]?\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;

/** For what the kernel leaves, such as an exponent. The writer gives false for a number that the type cannot hold. */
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
    const divisor = 10n ** BigInt(Math.max(-shift, 0));
    const unscaled = BigInt(digits) / divisor;
    for (let word = 0; word < stride; word++)
      words[row * stride + word] = Number(BigInt.asUintN(32, unscaled >> BigInt(32 * word)));
    return unscaled * divisor === BigInt(digits) && BigInt.asIntN(bitWidth, unscaled) === unscaled;
  };
}
