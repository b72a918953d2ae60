import type { Field } from 'apache-arrow';
import { box } from '../../columns/boxed.ts';
import type { Boxed, Datum, Value } from '../../columns/datum.ts';
import { printValue } from './print-value.ts';

/** Any value as Pig writes it: `(1,{(a),(b)},[k#v])`. A null is nothing. */
export function printDatum(value: Datum, field: Field): string {
  return printBoxed(box(value, field));
}

function printBoxed(boxed: Datum): string {
  if (boxed === null) return '';
  const { kind, value } = boxed as Boxed;
  if (value instanceof Map) return `[${Array.from(value, ([key, entry]) => `${key}#${printBoxed(entry)}`).join(',')}]`;
  if (!Array.isArray(value)) return printValue(value as NonNullable<Value>, kind);
  const members = value.map(printBoxed).join(',');
  return kind === 'bag' ? `{${members}}` : `(${members})`;
}
