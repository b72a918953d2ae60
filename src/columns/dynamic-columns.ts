import type { Field } from 'apache-arrow';
import { fieldFromText, preciseDatetimeField } from '../schema/arrow-fields.ts';
import { bagField, mapField, openTupleField } from '../schema/nested-fields.ts';
import type { Kind } from '../schema/pig-type.ts';
import { getBit } from './bitmap.ts';
import { box, unbox } from './boxed.ts';
import type { Column } from './column.ts';
import { concatenate } from './concatenate.ts';
import { type Boxed, nanosecondsIn } from './datum.ts';
import { nullColumn, take } from './take.ts';
import { fromValues, toValues } from './values.ts';

/** The values of one kind in a dynamic column. What a tuple, bag or map holds is still dynamic. */
export interface KindPart {
  readonly field: Field;
  readonly column: Column;
  /** Where each value came from. */
  readonly rows: readonly number[];
}

/** Takes a dynamic column apart, so that the code for typed columns serves it too. Nulls are in no part. */
export function splitByKind(column: Column, dynamic: Field, wanted?: Uint8Array): KindPart[] {
  const values = toValues(column, dynamic) as (Boxed | null)[];
  const rowsByKind = new Map<Kind, number[]>();
  values.forEach((value, row) => {
    if (value === null || (wanted && !getBit(wanted, row))) return;
    if (!rowsByKind.get(value.kind)?.push(row)) rowsByKind.set(value.kind, [row]);
  });
  return Array.from(rowsByKind, ([kind, rows]) => {
    const isFiner = kind === 'datetime' && rows.some((row) => nanosecondsIn(values[row]?.value) > 0);
    const field = isFiner ? preciseDatetimeField() : fieldHolding(kind, dynamic);
    const unboxed = rows.map((row) => unbox(values[row], field));
    return { field, column: fromValues(unboxed, field), rows };
  });
}

/** Puts together what `compute` makes of each part: columns of the field `to`. */
export function mergeParts(
  parts: readonly KindPart[],
  { to, rowCount }: { to: Field; rowCount: number },
  compute: (part: KindPart) => Column,
): Column {
  const sources = new Int32Array(rowCount).fill(-1);
  let next = 0;
  for (const part of parts) for (const row of part.rows) sources[row] = next++;
  return parts.length === 0 ? nullColumn(to, rowCount) : take(concatenate(parts.map(compute)), sources);
}

/** The same values as a dynamic column. */
export function boxColumn(column: Column, field: Field, dynamic: Field): Column {
  const boxed = toValues(column, field).map((value) => box(value, field));
  return fromValues(boxed, dynamic);
}

function fieldHolding(kind: Kind, dynamic: Field): Field {
  if (kind === 'tuple') return openTupleField(dynamic);
  if (kind === 'bag') return bagField(openTupleField(dynamic));
  return kind === 'map' ? mapField(dynamic) : fieldFromText(kind);
}
