import { filter } from './filter.ts';
import { foreach } from './foreach.ts';
import { limit } from './limit.ts';
import type { Operator } from './operator.ts';
import type { BoundStep, StepOf } from './steps.ts';

const OPERATORS: { readonly [Kind in BoundStep['kind']]?: Operator<StepOf<Kind>> } = { filter, foreach, limit };

export function operatorOf({ kind }: BoundStep): Operator<BoundStep> {
  return OPERATORS[kind] as Operator<BoundStep>;
}
