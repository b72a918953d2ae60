import type { Expression } from '../expression.ts';
import { columnOf } from './column-of.ts';
import { resolve } from './resolve-expression.ts';
import type { Scope } from './scope.ts';

/** `name = …;` in a nested block. From then on it hides a field of that name. */
export interface Definition {
  readonly name: string;
  readonly expression: Expression;
}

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
  for (const { name, expression } of block) {
    const { at } = expression;
    const value = resolve(expression, within);
    const definition: Expression = RELATIONAL.includes(value.kind)
      ? { kind: 'named', name, operands: [value], at }
      : value;
    columnOf(definition, within);
    definitions.set(name, definition);
  }
  return within;
}
