import { aggregate, distinct } from './aggregate/aggregate.ts';
import { assert } from './assert.ts';
import { cross } from './cross.ts';
import { filter } from './filter.ts';
import { foreach } from './foreach.ts';
import { group } from './group.ts';
import { join } from './join/join.ts';
import { limit } from './limit.ts';
import type { Operator } from './operator.ts';
import { order } from './order.ts';
import { rank } from './rank.ts';
import { sample } from './sample.ts';
import type { BoundStep, StepOf } from './steps.ts';
import { union } from './union.ts';

const OPERATORS: { readonly [Kind in BoundStep['kind']]?: Operator<StepOf<Kind>> } = {
  aggregate,
  assert,
  cross,
  distinct,
  filter,
  foreach,
  group,
  join,
  limit,
  order,
  rank,
  sample,
  union,
};

export function operatorOf({ kind }: BoundStep): Operator<BoundStep> {
  return OPERATORS[kind] as Operator<BoundStep>;
}
