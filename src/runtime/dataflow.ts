import { FileInput } from '../io/file-input.ts';
import { type Batches, type OperatorContext, pause } from '../operators/operator.ts';
import { operatorOf } from '../operators/operator-table.ts';
import type { BoundStep } from '../operators/steps.ts';
import { type BoundNode, readersOf, scalarsOf, schemaOf } from '../plan/bound-plan.ts';
import { type Demand, demandOf } from './demand.ts';
import { asPieces, batchesOf, type Output, type Piece } from './encode.ts';
import { FanOut, type OpenFlow } from './fan-out.ts';
import { type Chain, callsUdf, chainTo, inputsToOpen, type Readers } from './placement.ts';
import { readChain } from './read-chain.ts';
import { nodesCutShort } from './rejects/cut-short.ts';
import type { Run } from './run.ts';
import { withScalars } from './scalars.ts';
import type { Parts, Written } from './spark/program.ts';
import type { Tally } from './tally.ts';
import { textBytes } from './threads/plan-tasks.ts';
import type { ParallelWork } from './threads/work.ts';

export interface OpenOutput {
  readonly pieces: AsyncIterable<Piece>;
  /** Set where tasks can write files of their own, in place of the pieces. */
  writeParts?(parts: Parts): Promise<readonly Written[]>;
  release(): Promise<void>;
}

type StepNode = BoundNode & BoundStep;
type Scalars = ReadonlyMap<BoundNode, OpenFlow>;

/**
 * Turns the nodes of a run's plans into flows. Each reader of a node opens it once, before any of them reads. A sink is
 * chosen only after that, so what depends on it is passed as a function.
 */
export class Dataflow {
  readonly #run: Run;
  readonly #readers: Readers;
  readonly #cutShort: ReadonlySet<BoundNode>;
  readonly #fanOuts = new Map<BoundNode, FanOut>();
  readonly #sourceBytes = new Map<BoundNode, number>();
  /** The readers that ask for rows whatever the other flows do, outputs among them. It is safe to wait for those. */
  readonly #keepingUp = new Set<BoundNode | undefined>([undefined]);

  constructor(roots: readonly BoundNode[], run: Run) {
    this.#run = run;
    this.#readers = readersOf(roots);
    this.#cutShort = nodesCutShort(this.#readers);
    for (const node of this.#readers.keys()) {
      const sizes =
        node.kind === 'load'
          ? node.files.map((file) => (file instanceof FileInput ? textBytes(file) : Number.POSITIVE_INFINITY))
          : node.inputs.map((input) => this.#sourceBytes.get(input) ?? 0);
      this.#sourceBytes.set(
        node,
        sizes.reduce((sum, size) => sum + size, 0),
      );
    }
    for (const [node, readers] of [...this.#readers].reverse()) {
      const waitsForNoOther = node.inputs.length === 1 && scalarsOf(node).length === 0;
      if (waitsForNoOther && readers.every((reader) => this.#keepingUp.has(reader))) this.#keepingUp.add(node);
    }
  }

  /** A plan's rows. Where they come straight from a source, the threads that read them also encode them. */
  openOutput(root: BoundNode, tally: Tally, output: () => Output | undefined): OpenOutput {
    const demand = (): Demand => ({ borrows: output()?.sink.borrowsBatches ?? false, threads: this.#run.threads });
    const chain = this.#isShared(root) ? undefined : chainTo(root, this.#readers);
    if (chain) return this.#startChain(chain, demand, tally, output);
    const encoding = (): ParallelWork | undefined => this.#parallelEncoding(root, output());
    const unpacking = (): Demand => ({ ...demand(), unpacks: encoding()?.stage.isPacked });
    const { batches, release } = this.#open(root, undefined, unpacking);
    return { pieces: this.#toOutput(batches, tally, encoding), release };
  }

  /** Workers that read a large input help with a sink that takes a batch at a time, such as one of text. */
  #parallelEncoding(root: BoundNode, output: Output | undefined): ParallelWork | undefined {
    const bytes = this.#sourceBytes.get(root) ?? 0;
    const isLarge = bytes >= this.#run.tuning.leastThreadedBytes && Number.isFinite(bytes);
    if (this.#run.threads === 1 || !isLarge || output?.format.kind !== 'named' || output.sink.minimumRows)
      return undefined;
    // A sort keeps the calling thread busy enough without unpacking.
    const isPacked = root.kind === 'order' && !root.limit && !this.#isShared(root);
    return { stage: { schema: schemaOf(root), isPacked, sink: output.sink }, formats: { sink: output.format } };
  }

  async *#toOutput(batches: Batches, tally: Tally, encoding: () => ParallelWork | undefined): AsyncGenerator<Piece> {
    const work = encoding();
    if (!work) return yield* asPieces(batches);
    const { encodeInParallel } = await import('./threads/encode-in-parallel.ts');
    yield* encodeInParallel(batches, work, tally, this.#run);
  }

  readonly #keeping = (): Demand => ({ borrows: false, threads: this.#run.threads });

  #isShared(node: BoundNode): boolean {
    return this.#readers.get(node)?.length !== 1;
  }

  #open(node: BoundNode, reader: BoundNode | undefined, demand: () => Demand): OpenFlow {
    if (!this.#isShared(node)) return this.#start(node, demand, reader);
    const fanOut = this.#fanOuts.get(node) ?? new FanOut(this.#start(node, this.#keeping), this.#run.context);
    this.#fanOuts.set(node, fanOut);
    return fanOut.branch(this.#keepingUp.has(reader));
  }

  #start(node: BoundNode, demand: () => Demand, onlyReader?: BoundNode): OpenFlow {
    const facts = { schema: schemaOf(node), sourceBytes: this.#sourceBytes.get(node) };
    const chain = chainTo(node, this.#readers);
    if (chain) {
      // Each task applies a limit too, to stop early.
      const limits = onlyReader?.kind === 'limit' && scalarsOf(onlyReader).length === 0 ? [onlyReader] : [];
      const { pieces, release } = this.#startChain(
        { ...chain, steps: [...chain.steps, ...limits] },
        demand,
        this.#run.newTally(),
      );
      return { ...facts, batches: batchesOf(pieces), release };
    }
    const step = node as StepNode;
    const inputs = inputsToOpen(step, this.#readers).map((input) =>
      this.#open(input, step, () => demandOf(step, demand(), this.#run.context.memory.budget)),
    );
    const scalars = this.#openScalars(step);
    const context = (): OperatorContext => ({
      ...this.#run.context,
      isBorrowed: demand().borrows && !callsUdf(step),
      leavesPacked: demand().unpacks,
    });
    const release = releasing([...inputs, ...scalars.values()]);
    return { ...facts, batches: operate(step, inputs, scalars, context, release), release };
  }

  #startChain(
    { load, steps }: Chain,
    demand: () => Demand,
    tally: Tally,
    output?: () => Output | undefined,
  ): OpenOutput {
    const run = this.#run;
    const scalars = steps.map((step) => this.#openScalars(step));
    run.countInput(load, tally);
    const isCutShort = this.#cutShort.has(load);
    async function* pieces(): AsyncGenerator<Piece> {
      const plain: BoundStep[] = [];
      for (const [index, step] of steps.entries()) plain.push(await withScalars(step, scalars[index], run.context));
      yield* readChain({ load, steps: plain, isCutShort, output: output?.(), ...demand() }, tally, run);
    }
    return { pieces: pieces(), release: releasing(scalars.flatMap((flows) => [...flows.values()])) };
  }

  #openScalars(node: BoundNode): Scalars {
    return new Map(scalarsOf(node).map((relation) => [relation, this.#open(relation, node, this.#keeping)]));
  }
}

function releasing(flows: readonly OpenFlow[]): () => Promise<void> {
  return async () => void (await Promise.all(flows.map((flow) => flow.release())));
}

async function* operate(
  node: StepNode,
  inputs: readonly OpenFlow[],
  scalars: Scalars,
  contextOf: () => OperatorContext,
  release: () => Promise<void>,
): Batches {
  try {
    const context = contextOf();
    const step = await withScalars(node, scalars, context);
    for await (const batch of operatorOf(step).run(step, inputs, context)) {
      yield batch;
      await pause(context.signal);
    }
  } finally {
    await release();
  }
}
