import { chosenIdentifier } from '../../formats/text/default-zone.ts';
import { type BoundLoad, type BoundNode, readersOf } from '../../plan/bound-plan.ts';
import { canTravel, type FormatReference } from '../../plan/formats/format-reference.ts';
import type { PlanNode } from '../../plan/logical-plan.ts';
import type { Sink } from '../../sinks/sink.ts';
import type { OpenOutput } from '../dataflow.ts';
import type { Output, Piece } from '../encode.ts';
import type { Readers } from '../placement.ts';
import { nodesCutShort } from '../rejects/cut-short.ts';
import type { Run } from '../run.ts';
import type { RunOptions } from '../run-options.ts';
import type { Tally } from '../tally.ts';
import { Accounts } from './accounts.ts';
import { bundleModule } from './bundle-module.ts';
import type { Cluster } from './cluster.ts';
import type { Engine } from './engine.ts';
import { Exchanges } from './exchanges.ts';
import { writeParts } from './part-files.ts';
import { Planner } from './planner.ts';
import type { Origin, Settings } from './program.ts';
import { Session } from './session.ts';
import type { Stage } from './stages.ts';
import { modulesToShip, requireFiles } from './travel.ts';

/** Several tasks share an executor, so none may take a part of the whole machine as a run here does. */
const DEFAULT_TASK_MEMORY = '512MB';

interface Connection {
  readonly exchanges: Exchanges;
  readonly planner: Planner;
}

/** Refuses what it can before the plans are bound, and gives the means to run them once they are. */
export function clusterFlowFor(
  plans: readonly PlanNode[],
  engine: Engine,
  options: RunOptions,
): (roots: readonly BoundNode[], run: Run) => ClusterFlow {
  requireFiles(plans);
  return (roots, run) => new ClusterFlow(roots, run, engine, options);
}

/** What `Dataflow` is to one process. Nothing is submitted until rows are asked for. */
class ClusterFlow {
  readonly #engine: Engine;
  readonly #run: Run;
  readonly #options: RunOptions;
  readonly #readers: Readers;
  readonly #modules: readonly string[];
  readonly #loads: readonly BoundLoad[];
  readonly #accounts: Accounts;
  #unreleased: number;
  #cluster: Promise<Cluster> | undefined;
  #connection: Promise<Connection> | undefined;

  constructor(roots: readonly BoundNode[], run: Run, engine: Engine, options: RunOptions) {
    this.#engine = engine;
    this.#run = run;
    this.#options = options;
    this.#readers = readersOf(roots);
    this.#modules = modulesToShip(this.#readers.keys());
    this.#loads = [...this.#readers.keys()].filter((node) => node.kind === 'load');
    this.#accounts = new Accounts(run, this.#loads);
    this.#unreleased = roots.length;
  }

  openOutput(root: BoundNode, tally: Tally, output: () => Output | undefined): OpenOutput {
    return {
      pieces: this.#pieces(root, tally, output),
      writeParts: async (parts) => {
        const { exchanges, planner } = await this.#connect(parts.sink);
        return writeParts(await planner.spread(root), parts, exchanges, tally);
      },
      release: async () => {
        if (--this.#unreleased === 0) await (await this.#cluster?.catch(() => undefined))?.close();
      },
    };
  }

  async *#pieces(root: BoundNode, tally: Tally, outputOf: () => Output | undefined): AsyncGenerator<Piece> {
    const output = outputOf();
    const isShared = output && canTravel(output.format) && output.sink.minimumRows !== Number.POSITIVE_INFINITY;
    const sink = isShared ? output.format : undefined;
    const { exchanges, planner } = await this.#connect(sink);
    yield* exchanges.fetch(await planner.spread(root), { kind: 'result', sink }, { tally });
  }

  /** An output's sink is known only now, and may come from one more module. */
  async #connect(sink: FormatReference<Sink> | undefined): Promise<Connection> {
    const module = sink?.kind === 'live' ? sink.madeBy?.module : undefined;
    const bundle = module === undefined ? undefined : await bundleModule(module);
    this.#connection ??= this.#start();
    const connection = await this.#connection;
    if (bundle) await connection.exchanges.session.shipModule(bundle);
    return connection;
  }

  async #start(): Promise<Connection> {
    const run = this.#run;
    const bundles = await Promise.all(this.#modules.map((module) => bundleModule(module)));
    run.signal.throwIfAborted();
    this.#cluster = this.#engine.connect(run.signal);
    const cutShort = nodesCutShort(this.#readers);
    const originOf = (from: Stage['from']): Origin => {
      if ('shuffle' in from) return { kind: 'shuffle', inputs: from.inputs };
      const checks = run.checks && { ...run.checks, keepsPlaces: cutShort.has(from.load) };
      return { kind: 'load', format: from.load.format, scan: from.load.scan, checks };
    };
    const session = new Session(await this.#cluster, this.#settings(), originOf);
    for (const bundle of bundles) await session.shipModule(bundle);
    const exchanges = new Exchanges(session, this.#accounts);
    return { exchanges, planner: new Planner(this.#readers, exchanges, run, this.#options.defaultParallel) };
  }

  #settings(): Settings {
    const { tuning, limits, everyWarning, context } = this.#run;
    return {
      batchRows: tuning.batchRows,
      memory: this.#options.memory ?? DEFAULT_TASK_MEMORY,
      forcesSpill: tuning.forcesSpill,
      limits,
      everyWarning,
      hearsStderr: context.stderr !== undefined,
      zone: chosenIdentifier(),
      processZone: process.env.TZ ?? new Intl.DateTimeFormat().resolvedOptions().timeZone,
      seed: Math.floor(Math.random() * 2 ** 47),
      sources: this.#loads.flatMap(({ format }) => (format.kind === 'live' ? format : [])),
    };
  }
}
