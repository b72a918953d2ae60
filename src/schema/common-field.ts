import type { Field } from 'apache-arrow';
import { fieldFromText, isZoned, kindOf, nameOf, renamed } from './arrow-fields.ts';
import {
  bagField,
  dynamicField,
  haveSameLayout,
  isDynamic,
  mapField,
  mapLeaves,
  openTupleField,
} from './nested-fields.ts';
import { commonKind } from './pig-type.ts';

/**
 * The field in which the values of two others meet, as in a UNION, if there is one. Numbers widen, and a bytearray
 * takes the other's type. Tuples, bags and maps whose contents differ lose their schemas, and keep their values.
 */
export function commonField(left: Field, right: Field): Field | undefined {
  if (haveSameLayout(left, right)) return left;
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
  return kindOf(leaf) === 'datetime'
    ? renamed(fieldFromText('datetime'), nameOf(leaf), 0).clone({ name: leaf.name })
    : leaf;
}
