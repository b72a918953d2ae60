import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { findField } from '../../schema/find-field.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import type { Expression, ExpressionOf, Reference } from '../expression.ts';

/** Far more than any row has, and few enough to list. */
const MOST_COLUMNS = 100_000;

/** A field for each column of a range. Without a schema, one that has no end keeps an open range as its last part. */
export function spellOut({ from, to, except = [], at }: ExpressionOf<'range'>, schema: Schema): Expression[] {
  const positionOf = (reference: Reference): number => findField(schema, reference, at);
  const leftOut = new Set(except.map(positionOf));
  const first = from === undefined ? 0 : positionOf(from);
  const fieldsUpTo = (last: number): Expression[] => {
    if (last - first >= MOST_COLUMNS) {
      throw new PigpipeError('LIMIT_EXCEEDED', `a range may have at most ${MOST_COLUMNS} columns.`, { at });
    }
    return Array.from({ length: last - first + 1 }, (_, index) => first + index)
      .filter((position) => !leftOut.has(position))
      .map((reference) => ({ kind: 'field', reference, at }));
  };
  if (to !== undefined) {
    const last = positionOf(to);
    if (last >= first) return fieldsUpTo(last);
    const message = `this range runs backwards, from $${first} to $${last}. Swap its ends.`;
    throw new PigpipeError('INVALID_ARGUMENT', message, { at });
  }
  if (!isUnknown(schema)) return fieldsUpTo(schema.fields.length - 1);
  const lastSpelled = Math.max(first - 1, ...leftOut);
  return [...fieldsUpTo(lastSpelled), { kind: 'range', from: lastSpelled + 1, at }];
}
