import { checkChoice, refuse } from '../arguments.ts';
import type { MergedByName, Settled } from '../column-types.ts';
import { keysOf, withoutName } from '../selection.ts';
import { type BlockingOptions, type LabelledStep, labelsOf } from './blocking.ts';
import { type EachPrefixed, type KeyOptions, keysOfEachInput, prefixesOf } from './several-inputs.ts';

const TYPES = ['inner', 'left', 'right', 'full', 'semi', 'anti'] as const;
const METHODS = ['replicated', 'merge', 'skewed', 'bloom'] as const;

export type JoinType = (typeof TYPES)[number];

export interface JoinOptions<On = unknown, By = unknown, Type = JoinType, Prefixes = unknown>
  extends KeyOptions<On, By>,
    BlockingOptions {
  /** `semi` gives the first input's rows that have a match, and `anti` those that have none. */
  readonly type?: Type;
  /** `replicated` holds the other inputs in memory. `merge` needs every input sorted by the keys. */
  readonly using?: (typeof METHODS)[number];
  /** Makes an input's `x` into `prefix::x`. Without any, a key that has one name in every input comes out once. */
  readonly prefixes?: Prefixes;
}

export type Joined<All extends readonly unknown[], Type, Prefixes> = Settled<
  [Type] extends ['semi' | 'anti'] ? All[0] : MergedByName<EachPrefixed<All, Prefixes>>
>;

export function joinStep(inputCount: number, options: JoinOptions): LabelledStep {
  const labels = labelsOf('join', options, ['on', 'by', 'type', 'using', 'prefixes']);
  const { type = 'inner', using } = options;
  checkChoice('type', type, TYPES);
  checkChoice('using', using, METHODS);
  if (type !== 'inner' && inputCount > 2) refuse(`a ${type} join has two inputs. Join the others in turn.`);
  const only = type === 'semi' ? 'matched' : type === 'anti' ? 'unmatched' : undefined;
  if (only && options.prefixes) refuse(`a ${type} join gives the first input's own columns, so it takes no prefixes.`);

  const prefixes = prefixesOf(options.prefixes, inputCount);
  const sides = keysOfEachInput('join', options, inputCount).map((keys, side) => ({
    prefix: prefixes[side],
    keys: keysOf('join', keys).map(withoutName),
    outer: type === 'full' || type === (side === 0 ? 'left' : 'right'),
  }));
  const mergesKeys = !only && prefixes.every((prefix) => prefix === undefined);
  return { kind: 'join', sides, using, only, mergesKeys, ...labels };
}
