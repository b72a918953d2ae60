// The steps of a relation as Transforms of Arrow batches, for a pipeline that is made by hand.

import type { Readable, Transform } from 'node:stream';
import type { RecordBatch } from 'apache-arrow';
import type { RunOptions } from '../runtime/run-options.ts';
import type { Columns } from './column-types.ts';
import type { Fields } from './expr.ts';
import { from } from './from.ts';
import { input } from './load.ts';
import type { Relation } from './relation.ts';
import { checkRunOptions } from './run-arguments.ts';
import type { Generated, Keys, NameOrRange } from './selection-types.ts';
import { SplitTransform } from './split-transform.ts';
import type { CogroupOptions } from './verbs/cogroup.ts';
import type { CrossOptions } from './verbs/cross.ts';
import type { JoinOptions, JoinType } from './verbs/join.ts';
import type { PrefixList } from './verbs/several-inputs.ts';
import type { Branch } from './verbs/split.ts';
import type { UnionOptions } from './verbs/union.ts';

const OF_ONE_INPUT = [
  'filter',
  'assert',
  'foreach',
  'extend',
  'rename',
  'limit',
  'sample',
  'distinct',
  'order',
  'rank',
  'group',
  'groupAll',
  'cube',
  'rollup',
  'stream',
  'transform',
] as const;
const OF_SEVERAL_INPUTS = ['cogroup', 'join', 'cross', 'union'] as const;

type Verb = (typeof OF_ONE_INPUT)[number] | (typeof OF_SEVERAL_INPUTS)[number];
type OtherBatches = AsyncIterable<RecordBatch> | readonly AsyncIterable<RecordBatch>[];
type AnyKeys = Keys<Columns>;

export type Operators = {
  readonly [Name in Exclude<(typeof OF_ONE_INPUT)[number], 'foreach' | 'rename'>]: Relation[Name] extends (
    ...given: infer Given extends readonly unknown[]
  ) => unknown
    ? (...given: Given) => Transform
    : never;
} & {
  foreach(...given: readonly NameOrRange<Columns>[] | [(row: Fields<Columns>) => Generated<Columns>]): Transform;
  rename(names: Readonly<Record<string, string>>): Transform;
  /** The Transform gives the first branch, and `branches` has them all. Each must be read. */
  split<Name extends string>(branches: Record<Name, Branch<Columns>>): Transform & { branches: Record<Name, Readable> };
  cogroup(others: OtherBatches, options: CogroupOptions<AnyKeys, readonly AnyKeys[]>): Transform;
  join(others: OtherBatches, options: JoinOptions<AnyKeys, readonly AnyKeys[], JoinType, PrefixList>): Transform;
  cross(others: OtherBatches, options?: CrossOptions<PrefixList>): Transform;
  union(others: OtherBatches, options?: UnionOptions): Transform;
  /** The same operators, each a run with these options. */
  with(options: RunOptions): Operators;
};

/** Each takes the arguments of the relation's method. The schema is that of the first batch. */
export const operators: Operators = /* @__PURE__ */ allOperators({});

function allOperators(run: RunOptions): Operators {
  const ofOne = OF_ONE_INPUT.map((verb) => [verb, (...given: unknown[]) => transformOf(verb, given, run)]);
  const ofSeveral = OF_SEVERAL_INPUTS.map((verb) => [
    verb,
    (others: OtherBatches, options: unknown) =>
      transformOf(verb, [[others].flat().map((other) => from(other)), options], run),
  ]);
  const split = (branches: Record<string, Branch<Columns>>): Transform =>
    new SplitTransform(input().split(branches), run);
  const withOptions = (more: RunOptions): Operators => {
    checkRunOptions('an operator', more);
    return allOperators({ ...run, ...more });
  };
  return Object.freeze({ ...Object.fromEntries([...ofOne, ...ofSeveral]), split, with: withOptions });
}

function transformOf(verb: Verb, given: readonly unknown[], run: RunOptions): Transform {
  const start = input();
  const relation: Relation = Reflect.apply(start[verb], start, given);
  return relation.toTransform({ ...run, from: 'batches', as: 'batches' });
}
