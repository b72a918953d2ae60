import type { SortKey } from '../../expressions/expression.ts';
import { checkName, isObjectLiteral, refuse } from '../arguments.ts';
import type { Settled } from '../column-types.ts';
import type { Fields, Typed } from '../expr.ts';
import type { Level } from '../fields.ts';
import { keysOf, withoutName } from '../selection.ts';
import type { NameOrRange } from '../selection-types.ts';
import { type BlockingOptions, type LabelledStep, labelsOf } from './blocking.ts';

type SortedBy<C> = NameOrRange<C> | ((row: Fields<C>) => Typed);
export type OrderKey<C> = SortedBy<C> | readonly [SortedBy<C>, 'asc' | 'desc'];

export interface RankOptions<Name extends string = string> extends BlockingOptions {
  /** The name of the new column: `rank` by default. */
  readonly as?: Name;
  /** Leaves no gap after a tie. */
  readonly dense?: boolean;
}

export type Ranked<C, Name extends string> = Settled<Record<Name, 'long'> & C>;

export function orderStep(given: readonly unknown[]): LabelledStep {
  const [keys, options] = keysAndOptions<BlockingOptions>(given);
  return { kind: 'order', keys: sortKeysOf('order', keys, 'row'), ...labelsOf('order', options) };
}

export function rankStep(given: readonly unknown[]): LabelledStep {
  const [keys, options] = keysAndOptions<RankOptions>(given);
  return {
    ...labelsOf('rank', options, ['as', 'dense']),
    kind: 'rank',
    name: checkName(options.as ?? 'rank'),
    keys: keys.length === 0 ? [] : sortKeysOf('rank', keys, 'row'),
    dense: Boolean(options.dense),
  };
}

export function sortKeysOf(verb: string, given: readonly unknown[], level: Level): SortKey[] {
  if (given.length === 0) refuse(`${verb} needs at least one key.`);
  return given.flatMap((each) => {
    const [key, direction, ...extra] = Array.isArray(each) ? each : [each, 'asc'];
    if ((direction !== 'asc' && direction !== 'desc') || extra.length > 0) {
      refuse(`a list in ${verb} is a key and 'asc' or 'desc', as in ${verb}(['errors', 'desc'], 'user').`);
    }
    return keysOf(verb, key, level).map((found) => ({
      expression: withoutName(found),
      descending: direction === 'desc',
    }));
  });
}

function keysAndOptions<Options>(given: readonly unknown[]): [readonly unknown[], Partial<Options>] {
  const last = given.at(-1);
  return isObjectLiteral(last) ? [given.slice(0, -1), last as Options & object] : [given, {}];
}
