import { PigpipeError } from '../../errors/pigpipe-error.ts';
import type { Expression } from '../expression.ts';
import { mapParts } from '../traverse.ts';

/** A part is evaluated once for each use, so an expression that uses the one before it twice doubles every time. */
const MOST_OPERATIONS = 100_000;

const sizes = new WeakMap<Expression, number>();

export function requireModestSize(expression: Expression): void {
  if (sizeOf(expression) <= MOST_OPERATIONS) return;
  const message = `written out, this expression has more than ${MOST_OPERATIONS} operations. Make columns of the parts that it repeats, in a foreach before it.`;
  throw new PigpipeError('LIMIT_EXCEEDED', message, { at: expression.at });
}

function sizeOf(expression: Expression): number {
  const known = sizes.get(expression);
  if (known !== undefined) return known;
  let size = 1;
  mapParts(expression, (part) => {
    size += sizeOf(part);
    return part;
  });
  sizes.set(expression, size);
  return size;
}
