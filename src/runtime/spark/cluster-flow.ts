import { chosenIdentifier } from '../../formats/text/default-zone.ts';
import { type BoundLoad, type BoundNode, readersOf } from '../../plan/bound-plan.ts';
import { canTravel } from '../../plan/formats/format-reference.ts';
import type { PlanNode } from '../../plan/logical-plan.ts';
import type { OpenOutput } from '../dataflow.ts';
import type { Output, Piece } from '../encode.ts';
import type { Readers } from '../placement.ts';
import { nodesCutShort } from '../rejects/cut-short.ts';
import type { Run } from '../run.ts';
import type { RunOptions } from '../run-options.ts';
import type { Tally } from '../tally.ts';
import { Accounts } from './accounts.ts';
import { type Bundle, bundleModule } from './bundle-module.ts';
import type { Cluster } from './cluster.ts';
import type { Engine } from './engine.ts';
import { Exchanges } from './exchanges.ts';
import { Planner } from './planner.ts';
import type { Origin, Parts, Settings, Written } from './program.ts';
import { Session } from './session.ts';
import { type Stage, taskCountOf } from './stages.ts';
import { modulesOfFormat, modulesOfPath, modulesToShip, requireFiles } from './travel.ts';

/** Several tasks share an executor, so none may take a part of the whole machine as a run here does. */
const DEFAULT_TASK_MEMORY = '512MB';
const LEAST_PART_DIGITS = 5;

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
  readonly #bundles = new Map<string, Promise<Bundle>>();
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
      writeParts: (parts) => this.#writeParts(root, tally, parts),
      release: async () => {
        if (--this.#unreleased === 0) await (await this.#cluster?.catch(() => undefined))?.close();
      },
    };
  }

  async *#pieces(root: BoundNode, tally: Tally, outputOf: () => Output | undefined): AsyncGenerator<Piece> {
    const output = outputOf();
    const isShared = output && canTravel(output.format) && output.sink.minimumRows !== Number.POSITIVE_INFINITY;
    const sink = isShared ? output.format : undefined;
    const { exchanges, planner } = await this.#connect(sink ? modulesOfFormat(sink) : []);
    yield* exchanges.fetch(await planner.spread(root), { kind: 'result', sink }, { tally });
  }

  async #writeParts(root: BoundNode, tally: Tally, parts: Parts): Promise<Written[]> {
    const { exchanges, planner } = await this.#connect([
      ...modulesOfFormat(parts.sink),
      ...modulesOfPath(parts.directory),
    ]);
    const spread = await planner.spread(root);
    const digits = Math.max(LEAST_PART_DIGITS, String(taskCountOf(spread.stages)).length);
    const { outcomes } = await exchanges.finish(spread, { ...parts, kind: 'parts', digits }, { tally });
    return outcomes.flatMap(({ written }) => written ?? []);
  }

  /** An output is known only now, and may need more modules than the plan. They are bundled before Spark starts. */
  async #connect(ofOutput: readonly string[]): Promise<Connection> {
    const bundles: Bundle[] = [];
    for (const module of new Set([...this.#modules, ...ofOutput])) {
      const bundle = this.#bundles.get(module) ?? bundleModule(module);
      this.#bundles.set(module, bundle);
      bundles.push(await bundle);
    }
    this.#connection ??= this.#start();
    const connection = await this.#connection;
    for (const bundle of bundles) await connection.exchanges.session.shipModule(bundle);
    return connection;
  }

  async #start(): Promise<Connection> {
    const run = this.#run;
    run.signal.throwIfAborted();
    this.#cluster = this.#engine.connect(run.signal, run.context.stderr);
    const cutShort = nodesCutShort(this.#readers);
    const originOf = (from: Stage['from']): Origin => {
      if ('shuffle' in from) return { kind: 'shuffle', inputs: from.inputs };
      const checks = run.checks && { ...run.checks, keepsPlaces: cutShort.has(from.load) };
      return { kind: 'load', format: from.load.format, scan: from.load.scan, checks };
    };
    const session = new Session(await this.#cluster, this.#settings(), originOf);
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
