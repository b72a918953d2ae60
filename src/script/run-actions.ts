import { existsSync } from 'node:fs';
import { placeOf } from '../errors/source-span.ts';
import { WarningLog } from '../errors/warnings.ts';
import { DEFAULT_ZONE_PROPERTY, withDefaultZone } from '../formats/text/default-zone.ts';
import { isS3 } from '../io/remote/urls.ts';
import { writeToStream } from '../io/write-to-stream.ts';
import { type Action, type ActionOf, plansOf } from '../latin/actions.ts';
import { referenceTo } from '../plan/formats/format-reference.ts';
import { sharingRejects } from '../runtime/rejects/policy.ts';
import { hearsEveryWarning, type RunOptions } from '../runtime/run-options.ts';
import { sharingCluster } from '../runtime/spark/engine.ts';
import { combineStatistics, type RunStatistics } from '../runtime/statistics.ts';
import { storeAll, storeToStream } from '../runtime/store.ts';
import { checkPlans } from './check-plans.ts';
import { partFileOf } from './part-files.ts';
import { outputOf } from './printed-output.ts';
import { withProperties } from './properties.ts';
import type { ScriptRunOptions } from './script.ts';

const changesFiles = ({ kind }: Action): boolean => kind === 'file' || kind === 'sh';

/** What comes after such an action cannot be checked before it is done. */
const mayChangeSchemas = (action: Action): boolean =>
  changesFiles(action) ||
  action.kind === 'set' ||
  (action.kind === 'store' && (isS3(action.path) || existsSync(action.path)));

/** Compiles as far ahead as it can before it runs anything, so that a mistake is found before the work that precedes it. */
export async function runActions(
  compiled: AsyncIterable<Action>,
  properties: Record<string, string>,
  options: ScriptRunOptions,
): Promise<RunStatistics> {
  const run = new ScriptRun(properties, options);
  const waiting: Action[] = [];
  for await (const action of compiled) {
    if (action.kind !== 'pause') waiting.push(action);
    else if (waiting.some((each) => changesFiles(each) || each.kind === 'flush')) await run.perform(waiting.splice(0));
  }
  await run.perform(waiting);
  await run.finishStores([]);
  return run.statistics;
}

/** The jobs of `work` have one file of rejects and one cluster between them. */
export function sharing<Result>(
  options: ScriptRunOptions,
  work: (options: ScriptRunOptions) => Promise<Result>,
): Promise<Result> {
  return sharingRejects(options, (shared) => sharingCluster(shared, work));
}

class ScriptRun {
  readonly #properties: Record<string, string>;
  readonly #options: ScriptRunOptions;
  readonly #jobs: RunStatistics[] = [];
  readonly #warnings: WarningLog;
  readonly #stores: ActionOf<'store'>[] = [];
  readonly #checked = new Set<Action>();

  constructor(properties: Record<string, string>, options: ScriptRunOptions) {
    this.#properties = properties;
    this.#options = options;
    this.#warnings = new WarningLog(options.onWarning, hearsEveryWarning(options));
  }

  get statistics(): RunStatistics {
    return combineStatistics([{ ...combineStatistics([]), warnings: this.#warnings.summaries() }, ...this.#jobs]);
  }

  /** STOREs wait for the next action that needs them done, so that neighbours share their work. */
  async perform(actions: readonly Action[]): Promise<void> {
    for (const [index, action] of actions.entries()) {
      this.#options.signal?.throwIfAborted();
      if (action.kind === 'store') {
        this.#stores.push(action);
      } else if (action.kind === 'set') {
        this.#properties[action.name] = action.value;
      } else if (action.kind === 'warn') {
        this.#warnings.add(action.of, () => ({ message: action.message, ...placeOf(action.at) }));
      } else {
        await this.finishStores(actions.slice(index));
        await this.#inZone(() => this.#print(action));
      }
    }
  }

  /** First finds the wrong names and types in what follows, before these STOREs leave their output in the way. */
  async finishStores(following: readonly Action[]): Promise<void> {
    const stores = this.#stores.splice(0);
    if (stores.length === 0) return;
    if (!stores.some(mayChangeSchemas)) {
      const end = following.findIndex(mayChangeSchemas);
      const unchecked = following.slice(0, end < 0 ? undefined : end).filter((action) => !this.#checked.has(action));
      for (const action of unchecked) this.#checked.add(action);
      await checkPlans(unchecked.flatMap(plansOf), this.#options);
    }
    const { overwrite } = this.#options;
    const outputs = stores.map((store) => {
      const { plan, path, format } = store;
      return {
        plan,
        destination: {
          path,
          format,
          overwrite,
          partitionBy: store.partitionBy,
          part: partFileOf(store, this.#properties),
        },
      };
    });
    this.#jobs.push(await this.#inZone(() => storeAll(outputs, this.#jobOptions())));
  }

  async #print(action: Action): Promise<void> {
    const { output: stream = process.stdout, dumpUsing = 'dump', signal } = this.#options;
    const options = this.#jobOptions();
    if (action.kind === 'dump') {
      this.#jobs.push(
        await storeToStream(action.plan, { stream, format: referenceTo(dumpUsing), end: false }, options),
      );
    } else {
      await writeToStream((stop) => outputOf(action, { ...options, signal: stop }), stream, { end: false, signal });
    }
  }

  #inZone<Result>(work: () => Result): Result {
    return withDefaultZone(this.#properties[DEFAULT_ZONE_PROPERTY], work);
  }

  #jobOptions(): RunOptions {
    const { output, dumpUsing, overwrite, ...options } = this.#options;
    return withProperties(options, this.#properties);
  }
}
