// From values that carry their types to fields, and back.
import { type Field, Schema } from 'apache-arrow';
import type { Boxed } from '../../columns/datum.ts';
import type { StoredRecord } from '../../formats/bin-storage/record-decoder.ts';
import { fieldFromText, kindOf, renamed } from '../../schema/arrow-fields.ts';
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
} from '../../schema/nested-fields.ts';
import { isScalar } from '../../schema/pig-type.ts';

/** As in Pig, the first record gives the types. A field that is null there, or differs in the others, is dynamic. */
export function schemaOfRecords(records: readonly StoredRecord[]): Schema {
  return new Schema(membersAt(records, (values) => (values[0] === null ? dynamicField() : fieldOf(values))));
}

function membersAt(tuples: readonly StoredRecord[], fieldOfValues: (values: StoredRecord) => Field): Field[] {
  return tuples[0].map((_, position) => {
    const values = tuples.map((tuple) => tuple[position] ?? null);
    return renamed(fieldOfValues(values), undefined, position);
  });
}

function fieldOf(values: StoredRecord): Field {
  const present = values.filter((value) => value !== null);
  const kind = present[0]?.kind;
  if (!kind || present.some((value) => value.kind !== kind)) return dynamicField();
  if (isScalar(kind)) return fieldFromText(kind);
  if (kind === 'map') {
    const value = fieldOf(present.flatMap((map) => [...(map.value as Map<string, Boxed | null>).values()]));
    return mapField(kindOf(value) === 'bytearray' ? value : dynamicField());
  }
  const lists = present.map(({ value }) => value as StoredRecord);
  if (kind === 'tuple') return tupleOf(lists);
  return bagField(tupleOf(lists.flat().flatMap((tuple) => (tuple ? [tuple.value as StoredRecord] : []))));
}

function tupleOf(tuples: StoredRecord[]): Field {
  return haveOneWidth(tuples) ? tupleField(membersAt(tuples, fieldOf)) : openTupleField(dynamicField());
}

export function haveOneWidth(tuples: readonly StoredRecord[]): boolean {
  return tuples[0]?.length > 0 && tuples.every(({ length }) => length === tuples[0].length);
}

/** Whether `unbox` can take a value as one of a field. */
export function fits(boxed: Boxed | null, field: Field): boolean {
  if (boxed === null || isDynamic(field)) return true;
  const { kind, value } = boxed;
  if (kind !== kindOf(field)) return false;
  if (value instanceof Map) return [...value.values()].every((entry) => fits(entry as Boxed | null, mapValueOf(field)));
  if (!Array.isArray(value)) return true;
  const members = value as StoredRecord;
  if (kind === 'bag' || isOpenTuple(field)) return members.every((member) => fits(member, elementOf(field)));
  const fields = membersOf(field);
  return members.length <= fields.length && members.every((member, index) => fits(member, fields[index]));
}
