export type NumericKind = 'int' | 'long' | 'float' | 'double' | 'biginteger' | 'bigdecimal';
export type ScalarKind = NumericKind | 'boolean' | 'chararray' | 'bytearray' | 'datetime';

/** A Pig type as plain data. A tuple without `fields` and a map without `value` hold anything. */
export type PigType =
  | { readonly kind: ScalarKind }
  | { readonly kind: 'tuple'; readonly fields?: readonly PigField[] }
  | {
      readonly kind: 'bag';
      readonly tupleName?: string;
      readonly fields?: readonly PigField[];
      /** @internal Described as `{}`, where any other bag without `fields` is `{()}`. */
      readonly isBare?: true;
      /** An array of values, in which each tuple has one field. */
      readonly isPlain?: true;
    }
  | { readonly kind: 'map'; readonly value?: PigType };

export type Kind = PigType['kind'];

export interface PigField {
  readonly name?: string;
  readonly type: PigType;
}

/** Each holds the values of those before it, as far as Pig is concerned. */
const WIDENING_ORDER: readonly string[] = ['int', 'long', 'float', 'double', 'biginteger', 'bigdecimal'];

export function isNumeric(kind: string): kind is NumericKind {
  return WIDENING_ORDER.includes(kind);
}

export function isScalar(kind: string): kind is ScalarKind {
  return kind !== 'tuple' && kind !== 'bag' && kind !== 'map';
}

/** The type in which two values meet: the wider of two numbers, and for a bytearray the other's type. */
export function commonKind(left: Kind, right: Kind): Kind | undefined {
  if (left === right || right === 'bytearray') return left;
  if (left === 'bytearray') return right;
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  return WIDENING_ORDER.indexOf(left) > WIDENING_ORDER.indexOf(right) ? left : right;
}
