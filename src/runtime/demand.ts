import type { BoundStep } from '../operators/steps.ts';
import type { BoundNode } from '../plan/bound-plan.ts';
import { callsUdf } from './placement.ts';

/** What is known of whoever reads a flow. */
export interface Demand {
  /** It is done with each batch when it asks for the next. */
  readonly borrows: boolean;
  readonly threads: number;
}

/** These copy each batch at once. */
const COPYING: readonly string[] = ['order', 'group', 'distinct'];
/** These may hold a batch while they ask for the next. */
const HOLDING: readonly string[] = ['await', 'stream', 'transform'];

/** What a step demands of its inputs, given what is demanded of it. */
export function demandOf(node: BoundNode & BoundStep, { borrows, threads }: Demand): Demand {
  const copies = COPYING.includes(node.kind) || (node.kind === 'aggregate' && node.using !== 'partial');
  return {
    borrows: (copies || borrows) && !HOLDING.includes(node.kind) && !callsUdf(node),
    threads: Math.min(threads, node.parallel ?? threads),
  };
}
