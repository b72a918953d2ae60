import type { Value } from '../columns/datum.ts';
import { type Decimal, printDecimal, readDecimal, rescale } from '../formats/text/decimal.ts';
import { printFloating } from '../formats/text/print-value.ts';
import { readFloat } from '../formats/text/read-number.ts';
import type { Kind } from '../schema/pig-type.ts';

/** The casts that no kernel does: those to or from a boolean or a number of any size. */
export function castValue(value: NonNullable<Value>, from: Kind, to: Kind): Value {
  const decimal = asDecimal(value, from);
  // NaN and the infinities have no digits.
  if (!decimal) return to === 'boolean' ? true : null;
  switch (to) {
    case 'boolean':
      return decimal.unscaled !== 0n;
    case 'int':
      return Number(BigInt.asIntN(32, rescale(decimal, 0)));
    case 'long':
      return BigInt.asIntN(64, rescale(decimal, 0));
    case 'float':
      return readFloat(printDecimal(decimal));
    case 'double':
      return Number(printDecimal(decimal));
    case 'biginteger':
      return rescale(decimal, 0);
    default:
      return printDecimal(decimal);
  }
}

function asDecimal(value: NonNullable<Value>, kind: Kind): Decimal | undefined {
  if (typeof value === 'string') return readDecimal(value);
  if (kind === 'float' || kind === 'double') return readDecimal(printFloating(value as number, 'double'));
  return { unscaled: BigInt(value as bigint | number | boolean), scale: 0 };
}
