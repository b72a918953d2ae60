import { type Monitor, unlessAborted } from '../io/waiting.ts';
import type { Batches } from '../operators/operator.ts';
import { Backlog } from '../operators/spill/backlog.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import type { Job } from '../runtime/job.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import { RelationTransform } from './relation-transform.ts';

/** What the branches of one split share. */
export interface Siblings {
  readonly monitor: Monitor;
  /** How many of them have a reader who is waiting for rows. */
  hungry: number;
}

/**
 * One branch of a split. Its reader may be waiting for a sibling, as the two sides of a join do; then its batches pile
 * up, on disk if need be, for as long as that sibling has none.
 */
export class BranchTransform extends RelationTransform {
  readonly #siblings: Siblings;

  constructor(plan: PlanNode, options: RunOptions, siblings: Siblings) {
    super(plan, { ...options, from: 'batches', as: 'batches' });
    this.#siblings = siblings;
  }

  protected override async *batchesOf(job: Job): Batches {
    const siblings = this.#siblings;
    const { monitor } = siblings;
    const { memory, signal } = job.run.context;
    const backlog = new Backlog(memory, job.schema);
    let [isOver, isLeft] = [false, false];
    const wantsMore = (): boolean => isLeft || backlog.isEmpty || (this.mayBeKeptWaiting && siblings.hungry > 0);
    const filling = (async () => {
      for await (const batch of job.batches()) {
        if (isLeft) return;
        await backlog.push(batch);
        monitor.notify();
        await monitor.until(wantsMore);
        if (isLeft) return;
      }
    })();
    const end = (): void => {
      isOver = true;
      monitor.notify();
    };
    filling.then(end, end);
    try {
      for (;;) {
        siblings.hungry++;
        monitor.notify();
        const arrival = monitor.until(() => !backlog.isEmpty || isOver);
        await unlessAborted(arrival, signal).finally(() => siblings.hungry--);
        if (backlog.isEmpty) return await filling;
        yield await backlog.shift();
      }
    } finally {
      isLeft = true;
      monitor.notify();
      await backlog.close();
    }
  }
}
