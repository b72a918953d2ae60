import { type Field, Type } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { EXTENSION, isPrecise, isZoned, kindOf } from './arrow-fields.ts';
import { haveSameLayout } from './nested-fields.ts';
import { type Origin, originOf, withChildren, withOrigin } from './origin.ts';
import { isScalar } from './pig-type.ts';
import { arrowType, type PlainType, plainType } from './plain-types.ts';

/** The most digits of a decimal of 128 and of 256 bits. */
export const DECIMAL_DIGITS = [38, 76] as const;

/** The field that holds the values of two others, if those differ only in the Arrow types that they came as. */
export function withCommonOrigins(left: Field, right: Field): Field | undefined {
  if (haveSameLayout(left, right)) return left;
  const kind = kindOf(left);
  if (kind !== kindOf(right)) return undefined;
  if (kind === 'datetime') return commonDatetime(left, right);
  if (left.metadata.get(EXTENSION) !== right.metadata.get(EXTENSION)) return undefined;
  const origin = commonOrigin(originOf(left), originOf(right));
  if (isScalar(kind)) return withOrigin(left, origin);
  const [own, others]: Field[][] = [left.type.children, right.type.children];
  if (own.length !== others.length) return undefined;
  const children = own.map((child, index) => withCommonOrigins(child, others[index]));
  return children.every((child) => child !== undefined) ? withOrigin(withChildren(left, children), origin) : undefined;
}

/** The narrowest decimal of 128 bits or more with these digits before and after the point, if there is one. */
export function decimalOrigin(whole: number, scale: number): Origin | undefined {
  const precision = whole + scale;
  const bitWidth = 128 * (1 + DECIMAL_DIGITS.findIndex((most) => precision <= most));
  return bitWidth === 0 ? undefined : { type: plainType({ typeId: Type.Decimal, bitWidth, precision, scale }) };
}

function commonOrigin(left: Origin | undefined, right: Origin | undefined): Origin | undefined {
  if (!left || !right) return undefined;
  const same = (part: keyof Origin): boolean => JSON.stringify(left[part]) === JSON.stringify(right[part]);
  if (same('type')) return { type: left.type, extension: same('extension') ? left.extension : undefined };
  const types = [left.type, right.type] as Required<PlainType>[];
  if (types.every(({ typeId }) => typeId === Type.Duration)) {
    const [first, second] = types.map((type) => arrowType(type));
    throw new PigpipeError('TYPE_MISMATCH', `${first} and ${second} count different units. Scale one to the other.`);
  }
  if (!types.every(({ typeId }) => typeId === Type.Decimal)) return undefined;
  const whole = Math.max(...types.map(({ precision, scale }) => precision - scale));
  return decimalOrigin(whole, Math.max(...types.map(({ scale }) => scale)));
}

/** The finer unit, in UTC unless the zones agree. */
function commonDatetime(left: Field, right: Field): Field {
  if (!isPrecise(left) && !isPrecise(right)) {
    return withOrigin(isZoned(right) ? right : left, commonOrigin(originOf(left), originOf(right)));
  }
  const [first, second] = [left, right].map((field) => originOf(field)?.type);
  const timezone = first && second && first.timezone === second.timezone ? first.timezone : 'UTC';
  const unit = Math.max(first?.unit ?? 0, second?.unit ?? 0);
  return withOrigin(isPrecise(left) ? left : right, { type: plainType({ typeId: Type.Timestamp, unit, timezone }) });
}
