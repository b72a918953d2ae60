import { PigpipeError } from '../errors/pigpipe-error.ts';
import { bind } from '../plan/bind.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import { limitsOf } from '../runtime/limit-options.ts';
import type { RunOptions } from '../runtime/run-options.ts';

/** Finds wrong names and types. An input may be missing, since an earlier statement may yet make it. */
export async function checkPlans(
  plans: readonly PlanNode[],
  options: Pick<RunOptions, 'limits' | 'signal'>,
): Promise<void> {
  for (const plan of plans) {
    await bind(plan, { limits: limitsOf(options), trustsResolvers: true }, options.signal).catch((error) => {
      if (!(error instanceof PigpipeError && error.code === 'INPUT_NOT_FOUND')) throw error;
    });
  }
}
