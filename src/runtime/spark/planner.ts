import type { FileInput } from '../../io/file-input.ts';
import type { Flow } from '../../operators/operator.ts';
import { type BoundLoad, type BoundNode, scalarsOf, schemaOf } from '../../plan/bound-plan.ts';
import { batchesOf } from '../encode.ts';
import type { Readers } from '../placement.ts';
import type { Run } from '../run.ts';
import { withScalars } from '../scalars.ts';
import { cutIntoTasks, textBytes } from '../threads/plan-tasks.ts';
import type { Exchanges } from './exchanges.ts';
import { spreadStep } from './spread-step.ts';
import { type Spread, withStep } from './stages.ts';

/** As with Hadoop's blocks: long enough that starting a task costs little, and short enough to lose one. */
const LARGEST_TASK_BYTES = 128 * 1024 * 1024;
const TASKS_PER_CORE = 2;
/** A second row is enough to say that a relation is no scalar. */
const TWO_ROWS = { kind: 'limit', count: { kind: 'literal', type: 'long', text: '2' } } as const;

/** Cuts plans into stages. It runs each as soon as it is whole, since the next may depend on its counts and samples. */
export class Planner {
  readonly #readers: Readers;
  readonly #exchanges: Exchanges;
  readonly #run: Run;
  readonly #defaultParallel: number | undefined;
  readonly #spreads = new Map<BoundNode, Promise<Spread>>();

  constructor(readers: Readers, exchanges: Exchanges, run: Run, defaultParallel: number | undefined) {
    this.#defaultParallel = defaultParallel;
    this.#readers = readers;
    this.#exchanges = exchanges;
    this.#run = run;
  }

  /** Tasks that would give a node's rows. A node with several readers runs once. */
  spread(node: BoundNode): Promise<Spread> {
    // Starting afresh keeps a long plan from overflowing the stack.
    const spread = this.#spreads.get(node) ?? Promise.resolve().then(() => this.#start(node));
    this.#spreads.set(node, spread);
    return spread;
  }

  async #start(node: BoundNode): Promise<Spread> {
    const spread = node.kind === 'load' ? await this.#spreadLoad(node) : await this.#spreadStep(node);
    return this.#readers.get(node)?.length === 1 ? spread : this.#exchanges.keep(spread);
  }

  async #spreadLoad(load: BoundLoad): Promise<Spread> {
    const files = load.files as readonly FileInput[];
    const sourceBytes = files.reduce((sum, file) => sum + textBytes(file), 0);
    const evenBytes = Math.ceil(sourceBytes / (TASKS_PER_CORE * this.#parallelism));
    const taskBytes = Math.min(Math.max(evenBytes, this.#run.tuning.taskBytes), LARGEST_TASK_BYTES);
    const tasks = await cutIntoTasks(files, load, taskBytes);
    const shares = tasks.map((splits) => ({
      splits: splits.map(({ input, start, end }) => ({ facts: (input as FileInput).facts, start, end })),
    }));
    return { schema: schemaOf(load), sourceBytes, stages: [{ from: { load }, steps: [], shares }] };
  }

  async #spreadStep(node: Exclude<BoundNode, BoundLoad>): Promise<Spread> {
    const scalars = new Map<BoundNode, Flow>();
    for (const relation of scalarsOf(node)) {
      const spread = withStep(await this.spread(relation), { step: TWO_ROWS });
      scalars.set(relation, { schema: spread.schema, batches: batchesOf(this.#exchanges.fetch(spread)) });
    }
    const step = await withScalars(node, scalars, this.#run.context);
    const inputs: Spread[] = [];
    for (const input of node.inputs) inputs.push(await this.spread(input));
    const bytes = inputs.reduce((sum, { sourceBytes }) => sum + sourceBytes, 0);
    return spreadStep(step, inputs, {
      exchanges: this.#exchanges,
      schema: schemaOf(node),
      parallel: node.parallel,
      partitionCount: node.parallel ?? this.#defaultParallel ?? this.#partitionsFor(bytes),
      warn: this.#run.context.warn,
    });
  }

  /** One for each core, unless they would be very small or very large. */
  #partitionsFor(bytes: number): number {
    const worthwhile = Math.min(this.#parallelism, Math.ceil(bytes / this.#run.tuning.taskBytes));
    return Math.max(1, worthwhile, Math.ceil(bytes / LARGEST_TASK_BYTES));
  }

  get #parallelism(): number {
    return this.#exchanges.session.cluster.parallelism;
  }
}
