import type { Expression } from '../../expressions/expression.ts';
import type { ScalarKind } from '../../schema/pig-type.ts';
import { checkChoice, isObjectLiteral, refuse } from '../arguments.ts';
import type { Settled } from '../column-types.ts';
import type { Typed } from '../expr.ts';
import { isCallback } from '../fields.ts';
import { keysOf } from '../selection.ts';
import type { Selected } from '../selection-types.ts';
import { type BlockingOptions, type LabelledStep, labelsOf } from './blocking.ts';

export const BAG_NAME = 'rows';

export interface GroupOptions extends BlockingOptions {
  /** Promises that the rows of a group arrive together, so that each group comes out as it closes. */
  readonly using?: 'collected';
}

export type Grouped<C, Key> = Settled<{ group: Key; rows: { bag: C } }>;

/** One name or expression is the group itself. Several, or an object, make a tuple. */
export type GroupKey<C, Given> = Given extends (row: never) => infer Result
  ? GroupKey<C, Result>
  : Given extends keyof C
    ? NonNullable<C[Given]>
    : Given extends Typed<infer T>
      ? T
      : Given extends readonly [infer Only]
        ? GroupKey<C, Only>
        : Given extends readonly unknown[]
          ? number extends Given['length']
            ? ScalarKind
            : { tuple: Selected<C, Given> }
          : { tuple: Selected<C, Given> };

export function groupStep(keys: unknown, options: GroupOptions): LabelledStep {
  if (keys === undefined) refuse('group needs a key. For one group of all the rows, use groupAll().');
  if (typeof options === 'string') refuse("several keys go in a list, as in group(['user', 'day']).");
  const labels = labelsOf('group', options, ['using']);
  checkChoice('using', options.using, ['collected']);
  const sides = [{ bagName: BAG_NAME, keys: groupKeysOf('group', keys) }];
  return { kind: 'group', sides, using: options.using, ...labels };
}

export function groupAllStep(options: BlockingOptions): LabelledStep {
  return { kind: 'group', sides: [{ bagName: BAG_NAME, keys: 'all' }], ...labelsOf('groupAll', options) };
}

/** An object makes a tuple even if it has one key, so that `g.group.minute` does not depend on how many it has. */
export function groupKeysOf(verb: string, given: unknown): Expression[] {
  if (!isCallback(given)) return keysOf(verb, given);
  let isObject = false;
  const keys = keysOf(verb, (row: object) => {
    const result = given(row);
    isObject = [result].flat().some(isObjectLiteral);
    return result;
  });
  return isObject && keys.length === 1 ? [{ kind: 'tuple', operands: keys }] : keys;
}
