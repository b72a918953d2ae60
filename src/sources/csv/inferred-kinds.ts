import { DateDay, Field, TimestampMicrosecond, TimestampNanosecond } from 'apache-arrow';
import { nearestField } from '../../columns/arrow/nearest-field.ts';
import { fieldFromText } from '../../schema/arrow-fields.ts';
import type { ScalarKind } from '../../schema/pig-type.ts';

/** The kinds of time that inference tells apart, each with the decimals of a second that it holds. */
export const DECIMALS = { date: 0, datetime: 3, microseconds: 6, nanoseconds: 9 };

export type TimeKind = keyof typeof DECIMALS;
export type InferredKind = ScalarKind | TimeKind;

export function isTime(kind: string): kind is TimeKind {
  return Object.hasOwn(DECIMALS, kind);
}

/** Every time is a datetime to Pig, and leaves as its own Arrow type, as one from Parquet does. */
export function inferredField(kind: InferredKind): Field {
  if (kind === 'datetime' || !isTime(kind)) return fieldFromText(kind);
  const Timestamp = kind === 'microseconds' ? TimestampMicrosecond : TimestampNanosecond;
  return nearestField(new Field('', kind === 'date' ? new DateDay() : new Timestamp('UTC'), true));
}
