import { Boxed, type Datum } from '../columns/datum.ts';
import { fromValues, toValues } from '../columns/values.ts';
import { bagField, tupleField } from '../schema/nested-fields.ts';
import type { Evaluator } from './evaluator.ts';

/**
 * What FLATTEN makes of dynamic values, which the schema gives one column: a row for each tuple of a bag or entry of
 * a map, and one for anything else. A tuple of several members stays whole, where Pig would outgrow its schema.
 */
export function asBagOfItself(value: Evaluator): Evaluator {
  const field = bagField(tupleField([value.field]));
  return {
    field,
    evaluate(evaluation) {
      const values = toValues(value.evaluate(evaluation), value.field) as (Boxed | null)[];
      const bags = values.map((boxed) => rowsOf(boxed).map((row) => [unwrapped(row)]));
      return fromValues(bags, field);
    },
  };
}

function rowsOf(boxed: Boxed | null): Datum[] {
  if (boxed?.kind === 'bag') return boxed.value as Datum[];
  if (!(boxed?.value instanceof Map)) return [boxed];
  return Array.from(boxed.value, ([key, entry]) => new Boxed('tuple', [new Boxed('chararray', key), entry]));
}

function unwrapped(row: Datum): Datum {
  const members = row instanceof Boxed && row.kind === 'tuple' ? (row.value as Datum[]) : undefined;
  return members?.length === 1 ? members[0] : row;
}
