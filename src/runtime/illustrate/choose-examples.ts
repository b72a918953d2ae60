// The steps are black boxes here: the plan is run on some rows, and again on others, until few enough show it all.
import { type BoundNode, readersOf, scalarsOf } from '../../plan/bound-plan.ts';
import type { Run } from '../run.ts';
import { applyStep, remembering, type StepNode } from './apply-step.ts';
import type { Example, Rows } from './example.ts';
import { goalsOf } from './goals.ts';
import { Pool } from './pool.ts';
import { fewestRows, type Trial } from './search.ts';

type Outcome = Trial & { readonly example: Example };

export async function chooseExamples(root: BoundNode, run: Run): Promise<Example> {
  const chooser = new Chooser([...readersOf([root]).keys()], run);
  try {
    return await chooser.choose();
  } finally {
    await chooser.close();
  }
}

/** A command or a Transform may have effects, so it runs once, when the rows that lead to it have been chosen. */
function runsOnce({ kind }: BoundNode): boolean {
  return kind === 'stream' || kind === 'transform';
}

/** A pick is a row's number times the number of pools, plus the number of its pool. */
class Chooser {
  readonly #nodes: readonly BoundNode[];
  readonly #run: Run;
  readonly #pools = new Map<BoundNode, Pool>();
  readonly #steps = new Map<BoundNode, StepNode>();
  /** The rows of the steps that have run once, and the picks that those came from. */
  readonly #settled = new Map<BoundNode, Rows>();
  #kept: readonly number[] = [];

  /** Each node comes after those that it reads. */
  constructor(nodes: readonly BoundNode[], run: Run) {
    this.#nodes = nodes;
    this.#run = run;
    for (const node of nodes) {
      if (node.kind === 'load') this.#pools.set(node, new Pool(node, run));
      else this.#steps.set(node, remembering(node));
    }
  }

  async choose(): Promise<Example> {
    for (;;) {
      const { example, picks } = await fewestRows({
        firstPicks: (count) => this.#firstPicks(count),
        attempt: (tried) => this.#attempt(tried),
      });
      const next = this.#nodes.find((node) => !example.has(node));
      if (!next) return example;
      this.#settled.set(next, await applyStep(next as StepNode, example, this.#run.context));
      this.#kept = [...this.#kept, ...picks];
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#pools.values()].map((pool) => pool.close()));
  }

  async #firstPicks(count: number): Promise<number[]> {
    const picks: number[] = [];
    for (const [index, pool] of [...this.#pools.values()].entries()) {
      const available = await pool.fill(count);
      for (let row = 0; row < available; row++) picks.push(row * this.#pools.size + index);
    }
    return picks;
  }

  async #attempt(picks: readonly number[]): Promise<Outcome> {
    const { context, signal } = this.#run;
    const example = this.#rowsOfLoads([...new Set([...this.#kept, ...picks])].sort((left, right) => left - right));
    const goals: boolean[] = [];
    for (const node of this.#nodes) {
      signal.throwIfAborted();
      const step = this.#steps.get(node);
      const isReady = !runsOnce(node) && [...node.inputs, ...scalarsOf(node)].every((input) => example.has(input));
      if (step && isReady) example.set(node, await applyStep(step, example, context));
      if (isReady) goals.push(...(await goalsOf(node, example, context)));
    }
    return { picks, goals, example };
  }

  #rowsOfLoads(picks: readonly number[]): Map<BoundNode, Rows> {
    const { size } = this.#pools;
    const loaded = [...this.#pools].map(([load, pool], index): [BoundNode, Rows] => [
      load,
      pool.take(picks.filter((pick) => pick % size === index).map((pick) => Math.floor(pick / size))),
    ]);
    return new Map([...loaded, ...this.#settled]);
  }
}
