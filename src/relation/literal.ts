import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { Expression } from '../expressions/expression.ts';
import type { ScalarKind } from '../schema/pig-type.ts';

/** A JavaScript constant as a literal of the narrowest Pig type that holds it. */
export function literalOf(value: unknown): Expression {
  const literal = (type: ScalarKind, text: string | null = String(value)): Expression => ({
    kind: 'literal',
    type,
    text,
  });
  if (value === null) return literal('bytearray', null);
  if (typeof value === 'string') return literal('chararray');
  if (typeof value === 'boolean') return literal('boolean');
  if (typeof value === 'bigint') return literal(BigInt.asIntN(64, value) === value ? 'long' : 'biginteger');
  if (typeof value === 'number') {
    if ((value | 0) === value) return literal('int');
    return literal(Number.isSafeInteger(value) ? 'long' : 'double');
  }
  if (value instanceof Date && !Number.isNaN(value.getTime())) return literal('datetime', value.toISOString());
  const message = `expected a column, a number, a bigint, a string, a boolean, a valid Date or null, but got ${value === undefined ? 'undefined' : `this ${typeof value}`}.`;
  throw new PigpipeError('INVALID_ARGUMENT', message);
}
