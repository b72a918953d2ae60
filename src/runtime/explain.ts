import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { onAbort } from '../io/waiting.ts';
import { bindToDescribe } from '../plan/bind.ts';
import { type BoundNode, readersOf } from '../plan/bound-plan.ts';
import { logicalOutline } from '../plan/explain/logical-outline.ts';
import { physicalOutline } from '../plan/explain/physical-outline.ts';
import { RENDERERS } from '../plan/explain/render.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import { optimize } from '../plan/optimizer/optimize.ts';
import { limitsOf } from './limit-options.ts';
import { whyOnCallingThread } from './placement.ts';
import { type RunOptions, tuningOf } from './run-options.ts';

export interface ExplainOptions extends RunOptions {
  /** By default, text. */
  readonly format?: 'text' | 'mermaid' | 'dot';
}

/** The plans as they were written, and as they would be run. Of the inputs, only the schemas are read. */
export async function explain(plans: readonly PlanNode[], options: ExplainOptions = {}): Promise<string> {
  const { format = 'text' } = options;
  if (!Object.hasOwn(RENDERERS, format)) {
    const message = `explain has no format ${quote(String(format))}.${didYouMean(String(format), Object.keys(RENDERERS))}`;
    throw new PigpipeError('INVALID_ARGUMENT', message);
  }
  options.signal?.throwIfAborted();
  // Unless it is aborted, this leaves the streams for a run.
  const ending = new AbortController();
  const stopListening = onAbort(options.signal, (reason) => ending.abort(reason));
  const context = { signal: ending.signal, limits: limitsOf(options) };
  const binding = await bindToDescribe(plans, context, options.signal).finally(stopListening);
  const bound = plans.map((plan) => binding.nodeOf(plan));
  const roots = optimize(bound, tuningOf(options).optimizes && options.optimizer);
  const readers = readersOf(roots);
  const placeOf = (node: BoundNode): string[] => {
    const reason = whyOnCallingThread(node, readers);
    return [reason === undefined ? 'on any thread' : `on the calling thread: ${reason}`];
  };
  return RENDERERS[format]([logicalOutline(plans, binding), physicalOutline(roots, placeOf)]);
}
