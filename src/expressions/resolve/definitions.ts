import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { Expression } from '../expression.ts';
import { mapParts } from '../traverse.ts';
import { columnOf } from './column-of.ts';
import { resolve } from './resolve-expression.ts';
import type { Scope } from './scope.ts';

/** `name = …;` in a nested block. From then on it hides a field of that name. */
export interface Definition {
  readonly name: string;
  readonly expression: Expression;
}

/** Each use of an alias is written out, so aliases that each use the one before twice double at every line. */
const MOST_OPERATIONS = 100_000;

/** As in Pig, these take the name of their alias. Any other expression keeps the name that it has, or none. */
const RELATIONAL: readonly Expression['kind'][] = [
  'member',
  'bagFilter',
  'bagOrder',
  'bagForeach',
  'bagDistinct',
  'bagLimit',
  'bagCross',
];

/** The scope at the end of a nested block. An alias is checked even if nothing uses it. */
export function withDefinitions(scope: Scope, block: readonly Definition[] = []): Scope {
  const definitions = new Map<string, Expression>();
  const within: Scope = { ...scope, definitions };
  const sizes = new Map<Expression, number>();
  for (const { name, expression } of block) {
    const { at } = expression;
    const value = resolve(expression, within);
    const definition: Expression = RELATIONAL.includes(value.kind)
      ? { kind: 'named', name, operands: [value], at }
      : value;
    if (sizeOf(definition, sizes) > MOST_OPERATIONS) {
      const message = `${quote(name)} is made of more than ${MOST_OPERATIONS} operations. Share them out among several FOREACH statements.`;
      throw new PigpipeError('LIMIT_EXCEEDED', message, { at });
    }
    columnOf(definition, within);
    definitions.set(name, definition);
  }
  return within;
}

function sizeOf(expression: Expression, sizes: Map<Expression, number>): number {
  let size = sizes.get(expression) ?? 1;
  if (sizes.has(expression)) return size;
  mapParts(expression, (part) => {
    size += sizeOf(part, sizes);
    return part;
  });
  sizes.set(expression, size);
  return size;
}
