import type { Field } from 'apache-arrow';
import { fieldFromText, isPrecise, isZoned, kindOf, nameOf, renamed } from './arrow-fields.ts';
import { withCommonOrigins } from './common-origin.ts';
import {
  bagField,
  dynamicField,
  haveSameLayout,
  isDynamic,
  mapField,
  mapLeaves,
  openTupleField,
} from './nested-fields.ts';
import { hasOrigins, withoutOrigins } from './origin.ts';
import { commonKind } from './pig-type.ts';

/**
 * The field in which the values of two others meet, as in a UNION, if there is one. Numbers widen, and a bytearray
 * takes the other's type. Tuples, bags and maps whose contents differ lose their schemas, and keep their values.
 */
export function commonField(left: Field, right: Field): Field | undefined {
  if (haveSameLayout(left, right)) return left;
  if (!hasOrigins(left) && !hasOrigins(right)) return commonPigField(left, right);
  return withCommonOrigins(left, right) ?? commonPigField(withoutOrigins(left), withoutOrigins(right));
}

function commonPigField(left: Field, right: Field): Field | undefined {
  const kind = commonKind(kindOf(left), kindOf(right));
  if (kind === undefined) return undefined;
  if (kindOf(left) !== kindOf(right)) {
    const typed = kindOf(left) === kind ? left : right;
    const readsText = kindOf(typed === left ? right : left) === 'bytearray';
    return readsText ? mapLeaves(typed, keepingOffsets) : typed;
  }
  switch (kind) {
    case 'tuple':
      return openTupleField(dynamicField());
    case 'bag':
      return bagField(openTupleField(dynamicField()));
    case 'map':
      return mapField(dynamicField());
    default:
      return isDynamic(right) || isZoned(right) ? right : left;
  }
}

/** A datetime that is read from text keeps its offset. */
function keepingOffsets(leaf: Field): Field {
  return kindOf(leaf) === 'datetime' && !isPrecise(leaf)
    ? renamed(fieldFromText('datetime'), nameOf(leaf), 0).clone({ name: leaf.name })
    : leaf;
}
