import type { Field } from 'apache-arrow';
import { kindOf, nameOf, renamed } from './arrow-fields.ts';
import { commonField } from './common-field.ts';
import {
  bagField,
  bareBagField,
  dynamicField,
  elementOf,
  haveSameLayout,
  isBareBag,
  isOpenTuple,
  mapField,
  mapValueOf,
  membersOf,
  openTupleField,
  tupleField,
} from './nested-fields.ts';
import { isScalar } from './pig-type.ts';

/**
 * The field of a value that is one or the other, as a conditional's is. Unlike a UNION, it keeps the first one's
 * schema for tuples, bags and maps: a member widens to hold the second's, or else becomes dynamic.
 */
export function fieldOfAlternatives(first: Field, second: Field): Field | undefined {
  const kind = kindOf(first);
  if (isScalar(kind) || kind !== kindOf(second) || haveSameLayout(first, second)) return commonField(first, second);
  if (kind === 'tuple') return ofTuples(first, second);
  if (kind === 'map') {
    const isTyped = kindOf(mapValueOf(first)) !== 'bytearray';
    return mapField((isTyped && fieldOfAlternatives(mapValueOf(first), mapValueOf(second))) || dynamicField());
  }
  if (isBareBag(first)) return bareBagField();
  const [tuple, other] = [elementOf(first), elementOf(second)];
  const holding = membersOf(tuple).length > membersOf(other).length ? tuple : openTupleField(dynamicField());
  return bagField(fieldOfAlternatives(tuple, other) ?? holding, nameOf(tuple));
}

function ofTuples(first: Field, second: Field): Field | undefined {
  if (isOpenTuple(first)) return commonField(first, second);
  const others = isOpenTuple(second) ? membersOf(first).map(() => elementOf(second)) : membersOf(second);
  if (others.length !== membersOf(first).length) return undefined;
  return tupleField(
    membersOf(first).map((member, position) =>
      renamed(fieldOfAlternatives(member, others[position]) ?? dynamicField(), nameOf(member), position),
    ),
  );
}
