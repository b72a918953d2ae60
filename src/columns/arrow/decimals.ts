// Arrow's decimals as digits. A number is words in two's complement, the lowest first.
import type { Data, Decimal, Field } from 'apache-arrow';
import { withWorkspace } from '../../kernels/workspace.ts';
import { type Column, makeColumn, offsetsOf, validityOf } from '../column.ts';
import { putOptional } from '../spans.ts';

const SPELLING = /^([+-]?\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;
/** A sign, 18 digits, a point and a zero before it. */
const LONGEST_SHORT = 21;

/** Nothing if any value has over 18 digits, and so needs `decimalReader`. */
export function importShortDecimals(
  { type, values, length, stride }: Data,
  field: Field,
  validity: Uint8Array | undefined,
): Column | undefined {
  const { scale, bitWidth } = type as Decimal;
  if (scale < 0 || bitWidth < 64) return undefined;
  return withWorkspace((workspace) => {
    const [numbers, present] = [workspace.put(values.subarray(0, length * stride)), putOptional(workspace, validity)];
    const [offsets, text] = [
      workspace.allocate(4 * (length + 1)),
      workspace.allocate(length * (LONGEST_SHORT + scale)),
    ];
    const end = workspace.kernels.printDecimals(numbers, bitWidth / 64, scale, present, length, offsets, text);
    if (end < 0) return undefined;
    return makeColumn(field.type, length, {
      validity,
      offsets: workspace.get(Int32Array, offsets, length + 1),
      values: workspace.get(Uint8Array, text, end),
    });
  });
}

/** Nothing if any value needs `decimalWriter`. */
export function exportShortDecimals(digits: Column, type: Decimal): Column | undefined {
  const [{ scale, bitWidth }, { length }, validity] = [type, digits, validityOf(digits)];
  if (bitWidth < 64) return undefined;
  return withWorkspace((workspace) => {
    const [offsets, text, present] = [
      workspace.put(offsetsOf(digits)),
      workspace.put(digits.values),
      putOptional(workspace, validity),
    ];
    const numbers = workspace.allocate((length * bitWidth) / 8);
    if (!workspace.kernels.parseDecimals(offsets, text, present, length, bitWidth / 64, scale, numbers))
      return undefined;
    return makeColumn(type, length, {
      validity,
      values: workspace.get(Uint32Array, numbers, (length * bitWidth) / 32),
    });
  });
}

export function decimalReader(values: ArrayBufferView, { bitWidth, scale }: Decimal): (row: number) => string {
  const words = new Int32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
  const stride = bitWidth / 32;
  return (row) => {
    const unscaled = integerAt(words, row * stride, stride);
    if (scale <= 0) return unscaled === 0n ? '0' : unscaled + '0'.repeat(-scale);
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
    const divisor = 10n ** BigInt(Math.max(-shift, 0));
    const unscaled = BigInt(digits) / divisor;
    for (let word = 0; word < stride; word++)
      words[row * stride + word] = Number(BigInt.asUintN(32, unscaled >> BigInt(32 * word)));
    return unscaled * divisor === BigInt(digits) && BigInt.asIntN(bitWidth, unscaled) === unscaled;
  };
}

function integerAt(words: Int32Array, start: number, count: number): bigint {
  let integer = BigInt(words[start + count - 1]);
  for (let word = count - 2; word >= 0; word--) integer = (integer << 32n) | BigInt(words[start + word] >>> 0);
  return integer;
}
