import type { Budget } from '../memory/budget.ts';
import type { BoundStep } from '../operators/steps.ts';
import type { BoundNode } from '../plan/bound-plan.ts';
import { callsUdf } from './placement.ts';

/** What is known of whoever reads a flow. */
export interface Demand {
  /** It is done with each batch when it asks for the next. */
  readonly borrows: boolean;
  readonly threads: number;
  /** It unpacks the records of a sort by itself. */
  readonly unpacks?: boolean;
}

/** These copy each batch at once. */
const COPYING: readonly string[] = ['order', 'group', 'distinct'];
/** These may hold a batch while they ask for the next. */
const HOLDING: readonly string[] = ['await', 'stream', 'transform'];

/** What a step demands of its inputs, given what is demanded of it. */
export function demandOf(node: BoundNode & BoundStep, { borrows, threads }: Demand, budget: Budget): Demand {
  // Such states are copied many times over, and each thread would pile up that garbage.
  const isCramped =
    budget.isTight && node.kind === 'aggregate' && node.reducers.some((each) => typeof each !== 'string');
  const copies = COPYING.includes(node.kind) || (node.kind === 'aggregate' && node.using !== 'partial');
  return {
    borrows: (copies || borrows) && !HOLDING.includes(node.kind) && !callsUdf(node),
    threads: isCramped ? 1 : Math.min(threads, node.parallel ?? threads),
  };
}
