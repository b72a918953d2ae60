import { didYouMean } from '../../errors/did-you-mean.ts';
import { quote } from '../../errors/quote.ts';
import { checkChoice, checkName, refuse } from '../arguments.ts';
import type { MergedByName, Settled } from '../column-types.ts';
import { type BlockingOptions, type LabelledStep, labelsOf } from './blocking.ts';
import { type GroupKey, groupKeysOf } from './group.ts';
import { forEachInput, type KeyOptions, keysOfEachInput, type SharedKeys } from './several-inputs.ts';

export interface CogroupOptions<On = unknown, By = unknown, Bags extends readonly string[] = readonly string[]>
  extends KeyOptions<On, By>,
    BlockingOptions {
  /** The name of each input's bag. */
  readonly bags: Bags;
  /** Drops the groups in which any of these bags is empty. */
  readonly inner?: readonly NoInfer<Bags[number]>[];
  /** Needs every input sorted by the keys. */
  readonly using?: 'merge';
}

export type Cogrouped<All extends readonly unknown[], On, By, Bags> = Settled<
  MergedByName<{
    [Index in keyof All]: {
      group: GroupKey<All[Index], SharedKeys<All> extends On ? By[Index & keyof By] : On>;
    } & Record<Bags[Index & keyof Bags] & string, { bag: All[Index] }>;
  }>
>;

export function cogroupStep(inputCount: number, options: CogroupOptions): LabelledStep {
  const labels = labelsOf('cogroup', options, ['on', 'by', 'bags', 'inner', 'using']);
  const { inner = [], using } = options;
  checkChoice('using', using, ['merge']);
  const bags = forEachInput('bags', options.bags, inputCount).map(checkName);
  if (!Array.isArray(inner)) refuse('"inner" is a list of the names of bags.');
  const stray = inner.map(checkName).find((name) => !bags.includes(name));
  if (stray !== undefined) refuse(`no bag ${quote(stray)}.${didYouMean(stray, bags)}`);

  const sides = keysOfEachInput('cogroup', options, inputCount).map((keys, side) => ({
    bagName: bags[side],
    keys: groupKeysOf('cogroup', keys),
    inner: inner.includes(bags[side]),
  }));
  return { kind: 'group', sides, using, ...labels };
}
