import { type Decimal, rescale } from '../../formats/text/decimal.ts';
import { BadArgument } from './overload.ts';

/** The numbers of Java's RoundingMode. */
export const ROUNDING = { up: 0, down: 1, ceiling: 2, floor: 3, halfUp: 4, halfDown: 5, halfEven: 6, none: 7 };

/** A decimal with at most `scale` digits after the point. */
export function roundDecimal(decimal: Decimal, scale: number, mode: number): Decimal {
  if (mode < ROUNDING.up || mode > ROUNDING.none) throw new BadArgument(`${mode} is no rounding mode. Use 0 to 7.`);
  if (scale >= decimal.scale) return decimal;
  const sign = decimal.unscaled < 0n ? -1n : 1n;
  const kept = rescale(decimal, scale);
  const unit = 10n ** BigInt(decimal.scale - scale);
  const twiceDropped = 2n * sign * (decimal.unscaled % unit);
  if (twiceDropped === 0n) return { unscaled: kept, scale };
  if (mode === ROUNDING.none) throw new BadArgument(`a value has more than ${scale} decimals, which mode 7 forbids.`);
  const growsByMode = [
    true,
    false,
    sign > 0n,
    sign < 0n,
    twiceDropped >= unit,
    twiceDropped > unit,
    twiceDropped > unit || (twiceDropped === unit && kept % 2n !== 0n),
  ];
  return { unscaled: growsByMode[mode] ? kept + sign : kept, scale };
}
