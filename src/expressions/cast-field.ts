// The field that a value has after a cast, or after AS.

import type { Field } from 'apache-arrow';
import { converterOf, withConverter } from '../formats/text/converter-lineage.ts';
import { fieldFromText, kindOf, nameOf, renamed, scalarField } from '../schema/arrow-fields.ts';
import { fieldOfType } from '../schema/declared-fields.ts';
import {
  bagField,
  dynamicField,
  elementOf,
  isDynamic,
  isOpenTuple,
  mapField,
  mapValueOf,
  membersOf,
  openTupleField,
  tupleField,
} from '../schema/nested-fields.ts';
import { withoutOrigins } from '../schema/origin.ts';
import type { PigField, PigType } from '../schema/pig-type.ts';

/** What a type leaves unsaid, such as a bytearray or the members of `()`: AS keeps it, and a cast forgets its type. */
export type Unsaid = 'kept' | 'forgotten';

/** Whether the cast is possible is for `findConversion` to say. */
export function fieldAfterCast(from: Field, type: PigType, unsaid: Unsaid): Field {
  const kind = kindOf(from);
  if (type.kind === 'bytearray') return unsaid === 'kept' ? from : untyped([from]);
  if (kind === 'bytearray') return withConverter(fieldOfType(type, leafOf(from)), converterOf(from));
  if (kind !== type.kind) return fieldOfType(type, kind === 'chararray' ? fieldFromText : scalarField);
  switch (type.kind) {
    case 'tuple':
      return tupleAfterCast(from, type.fields, unsaid);
    case 'bag': {
      if (!type.fields && unsaid === 'kept') return from;
      return bagField(tupleAfterCast(elementOf(from), type.fields, unsaid), type.tupleName);
    }
    case 'map':
      return mapField(fieldAfterCast(mapValueOf(from), type.value ?? { kind: 'bytearray' }, unsaid));
    default:
      return withoutOrigins(from);
  }
}

/** The bytearray that holds the values of these fields as they are: a plain one if they all are, and else dynamic. */
export function untyped(fields: readonly Field[]): Field {
  const bytearrays = fields.filter((field) => kindOf(field) === 'bytearray');
  const isPlain = bytearrays.length === fields.length && !fields.some(isDynamic);
  const field = isPlain ? scalarField('bytearray') : dynamicField();
  return bytearrays.reduce((marked, each) => withConverter(marked, converterOf(each)), field);
}

function leafOf(bytearray: Field): typeof fieldFromText {
  return (kind) => (kind === 'bytearray' && isDynamic(bytearray) ? dynamicField() : fieldFromText(kind));
}

function tupleAfterCast(from: Field, declared: readonly PigField[] | undefined, unsaid: Unsaid): Field {
  const isOpen = isOpenTuple(from);
  if (!declared) return isOpen || unsaid === 'kept' ? from : openTupleField(untyped(membersOf(from)));
  const members = declared.map(({ name, type }, position) => {
    const member = isOpen ? elementOf(from) : membersOf(from)[position];
    const field = member ? fieldAfterCast(member, type, unsaid) : fieldOfType(type);
    return renamed(field, name ?? (member && !isOpen && unsaid === 'kept' ? nameOf(member) : undefined), position);
  });
  return tupleField(members);
}
