import { FileInput } from '../io/file-input.ts';
import { type Batches, type Flow, type OperatorContext, pause } from '../operators/operator.ts';
import { operatorOf } from '../operators/operator-table.ts';
import type { BoundStep } from '../operators/steps.ts';
import { type BoundNode, readersOf, scalarsOf, schemaOf } from '../plan/bound-plan.ts';
import { asPieces, batchesOf, type Output, type Piece } from './encode.ts';
import { FanOut, type OpenFlow } from './fan-out.ts';
import { callsUdf, chainTo, type Readers } from './placement.ts';
import { readChain } from './read-chain.ts';
import type { Run } from './run.ts';
import { withScalars } from './scalars.ts';
import type { Tally } from './tally.ts';
import { textBytes } from './threads/plan-tasks.ts';

/** What is known of whoever reads a flow. */
export interface Demand {
  /** It is done with each batch when it asks for the next. */
  readonly borrows: boolean;
  readonly threads: number;
}

export interface OpenOutput {
  readonly pieces: AsyncIterable<Piece>;
  release(): Promise<void>;
}

/** These copy each batch at once. */
const COPYING: readonly string[] = ['order', 'group', 'distinct'];
/** These may hold a batch while they ask for the next. */
const HOLDING: readonly string[] = ['await', 'stream', 'transform'];

/** Turns the nodes of a run's plans into flows. Each reader of a node opens it once, before any of them reads. */
export class Dataflow {
  readonly #run: Run;
  readonly #readers: Readers;
  readonly #fanOuts = new Map<BoundNode, FanOut>();
  /** The nodes that ask for rows whatever the other flows do. It is safe to wait for them. */
  readonly #keepUp = new Set<BoundNode | undefined>([undefined]);

  constructor(roots: readonly BoundNode[], run: Run) {
    this.#run = run;
    this.#readers = readersOf(roots);
    for (const [node, readers] of [...this.#readers].reverse()) {
      const waitsForNoOther = node.inputs.length === 1 && scalarsOf(node).length === 0;
      if (waitsForNoOther && readers.every((reader) => this.#keepUp.has(reader))) this.#keepUp.add(node);
    }
  }

  /** A plan's rows. Where they come straight from a source, the threads that read them also encode them. */
  openOutput(root: BoundNode, tally: Tally, output: () => Output | undefined): OpenOutput {
    const demand = (): Demand => ({ borrows: output()?.sink.borrowsBatches ?? false, threads: this.#run.threads });
    if (!this.#isShared(root) && chainTo(root, this.#readers)) return this.#openChain(root, demand, { tally, output });
    const { batches, release } = this.#open(root, undefined, demand);
    return { pieces: asPieces(batches), release };
  }

  #isShared(node: BoundNode): boolean {
    return this.#readers.get(node)?.length !== 1;
  }

  #open(node: BoundNode, reader: BoundNode | undefined, demand: () => Demand): OpenFlow {
    if (!this.#isShared(node)) return this.#start(node, demand, reader?.kind === 'limit' ? reader : undefined);
    const fanOut =
      this.#fanOuts.get(node) ??
      new FanOut(
        this.#start(node, () => ({ borrows: false, threads: this.#run.threads })),
        this.#run.context,
      );
    this.#fanOuts.set(node, fanOut);
    return fanOut.branch(this.#keepUp.has(reader));
  }

  #start(node: BoundNode, demand: () => Demand, limit?: BoundNode & BoundStep): OpenFlow {
    const [schema, sourceBytes] = [schemaOf(node), this.#sourceBytesOf(node)];
    if (node.kind === 'load' || chainTo(node, this.#readers)) {
      const { pieces, release } = this.#openChain(node, demand, { limit });
      return { schema, sourceBytes, batches: batchesOf(pieces), release };
    }
    const ofInputs = (): Demand => demandOf(node, demand());
    const inputs = node.inputs.map((input) => this.#open(input, node, ofInputs));
    const scalars = this.#openScalars([node]);
    const release = releasing([...inputs, ...scalars.flatMap((flows) => [...flows.values()])]);
    return { schema, sourceBytes, release, batches: operate(node, inputs, scalars[0], this.#run.context, release) };
  }

  #openChain(
    node: BoundNode,
    demand: () => Demand,
    { limit, tally, output }: { limit?: BoundNode & BoundStep; tally?: Tally; output?: () => Output | undefined },
  ): OpenOutput {
    const { load, steps } = chainTo(node, this.#readers) as NonNullable<ReturnType<typeof chainTo>>;
    const run = this.#run;
    const scalars = this.#openScalars(steps);
    const release = releasing(scalars.flatMap((flows) => [...flows.values()]));
    const counts = run.countInput(load.location, tally);
    async function* pieces(): AsyncGenerator<Piece> {
      const bound: BoundStep[] = [];
      for (const [index, step] of steps.entries()) bound.push(await withScalars(step, scalars[index], run.context));
      // Each task applies a limit too, to stop early.
      if (limit && scalarsOf(limit).length === 0) bound.push(await withScalars(limit, new Map(), run.context));
      yield* readChain({ load, steps: bound, output: output?.(), ...demand() }, counts, run);
    }
    return { pieces: pieces(), release };
  }

  #openScalars(nodes: readonly BoundNode[]): Map<BoundNode, OpenFlow>[] {
    const demand = (): Demand => ({ borrows: false, threads: this.#run.threads });
    return nodes.map(
      (node) => new Map(scalarsOf(node).map((relation) => [relation, this.#open(relation, node, demand)])),
    );
  }

  readonly #sourceBytes = new Map<BoundNode, number>();

  #sourceBytesOf(node: BoundNode): number {
    const sizes =
      node.kind === 'load'
        ? node.files.map((file) => (file instanceof FileInput ? textBytes(file) : Number.POSITIVE_INFINITY))
        : node.inputs.map((input) => this.#sourceBytes.get(input) ?? this.#sourceBytesOf(input));
    const total = sizes.reduce((sum, size) => sum + size, 0);
    this.#sourceBytes.set(node, total);
    return total;
  }
}

function demandOf(node: BoundNode & BoundStep, { borrows, threads }: Demand): Demand {
  const copies = COPYING.includes(node.kind) || (node.kind === 'aggregate' && node.using !== 'partial');
  return {
    borrows: (copies || borrows) && !HOLDING.includes(node.kind) && !callsUdf(node),
    threads: Math.min(threads, node.parallel ?? threads),
  };
}

function releasing(flows: readonly OpenFlow[]): () => Promise<void> {
  return async () => void (await Promise.all(flows.map((flow) => flow.release())));
}

async function* operate(
  node: BoundNode & BoundStep,
  inputs: readonly Flow[],
  scalars: ReadonlyMap<BoundNode, Flow>,
  context: OperatorContext,
  release: () => Promise<void>,
): Batches {
  try {
    const step = await withScalars(node, scalars, context);
    for await (const batch of operatorOf(step).run(step, inputs, context)) {
      yield batch;
      await pause(context.signal);
    }
  } finally {
    await release();
  }
}
