import { StreamInput } from '../io/stream-input.ts';
import { targetOf } from './live.ts';
import { loadsOf, type PlanNode } from './logical-plan.ts';

/** Lets go of the streams that plans would have read, for a run that ends before it has bound them. */
export function releaseStreams(plans: readonly PlanNode[]): void {
  for (const { location } of loadsOf(plans)) {
    const input = location.kind === 'live' && targetOf(location);
    if (input instanceof StreamInput) input.close();
  }
}
