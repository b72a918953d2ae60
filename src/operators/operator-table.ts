import { aggregate, distinct } from './aggregate/aggregate.ts';
import { assert } from './assert.ts';
import { awaitCall } from './await.ts';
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
import { stream } from './stream.ts';
import { transform } from './transform.ts';
import { union } from './union.ts';

const OPERATORS: { readonly [Kind in BoundStep['kind']]: Operator<StepOf<Kind>> } = {
  aggregate,
  assert,
  await: awaitCall,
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
  stream,
  transform,
  union,
};

export function operatorOf({ kind }: BoundStep): Operator<BoundStep> {
  return OPERATORS[kind] as Operator<BoundStep>;
}
