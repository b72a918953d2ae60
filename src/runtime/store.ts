import { setMaxListeners } from 'node:events';
import { resolve } from 'node:path';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { withDefaultZone } from '../formats/text/default-zone.ts';
import { withUsualScheme } from '../io/remote/urls.ts';
import { collect, onAbort } from '../io/waiting.ts';
import { type OutputStream, writeToStream } from '../io/write-to-stream.ts';
import { declaredOptions, withOptions } from '../plan/formats/format-options.ts';
import { type FormatReference, isWritable, named } from '../plan/formats/format-reference.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import { zoneOfScripts } from '../plan/time-zone.ts';
import type { Sink } from '../sinks/sink.ts';
import { Job } from './job.ts';
import { requireApart } from './rejects/policy.ts';
import type { RunOptions } from './run-options.ts';
import { combineStatistics, type RunStatistics } from './statistics.ts';
import { checkFileDestination, type FileDestination, writeFiles } from './write-files.ts';

export interface StreamDestination {
  readonly stream: OutputStream;
  /** By default, the format that was read, or TSV if that cannot be written, or is binary and this a terminal. */
  readonly format?: FormatReference<Sink>;
  readonly options?: object;
  readonly end: boolean;
}

export interface Store {
  readonly plan: PlanNode;
  readonly destination: FileDestination | StreamDestination;
}

export function storeToStream(
  plan: PlanNode,
  destination: StreamDestination,
  options: RunOptions,
): Promise<RunStatistics> {
  return storeAll([{ plan, destination }], options);
}

/** Runs several stores at once, reading what they share once. The first to fail stops the others. */
export async function storeAll(stores: readonly Store[], options: RunOptions): Promise<RunStatistics> {
  if (stores.length === 0) return combineStatistics([]);
  return withDefaultZone(zoneOfScripts(stores.map(({ plan }) => plan)), () => storeTogether(stores, options));
}

async function storeTogether(stores: readonly Store[], options: RunOptions): Promise<RunStatistics> {
  const failure = new AbortController();
  const fail = (error: unknown): void => failure.abort(error);
  setMaxListeners(0, failure.signal);
  const stopListening = onAbort(options.signal, fail);
  try {
    checkDestinations(stores.map(({ destination }) => destination));
    for (const { destination } of stores) if ('path' in destination) requireApart(options, destination.path);
  } catch (error) {
    // The streams are let go in the usual way.
    fail(error);
  }
  // Streams are watched from the start, since planning may wait for input, and are destroyed if it fails.
  let start: (jobs: readonly Job[]) => void = () => {};
  const planned = new Promise<readonly Job[]>((resolve, reject) => {
    start = resolve;
    onAbort(failure.signal, reject);
  });
  const writes = stores.map(({ destination }, index) =>
    write(
      planned.then((jobs) => jobs[index]),
      destination,
      failure.signal,
      fail,
    ).catch(fail),
  );
  async function* work(jobs: readonly Job[]): AsyncGenerator<RunStatistics> {
    start(jobs);
    if (!(await Promise.all(writes)).every((outcome) => outcome === true)) throw failure.signal.reason;
    yield jobs[0].run.statistics(jobs.map((job, index) => job.written(locationOf(stores[index].destination))));
  }
  const plans = stores.map(({ plan }) => plan);
  const results = await collect(Job.together(plans, { ...options, signal: failure.signal }, work)).catch(fail);
  await Promise.all(writes);
  stopListening();
  if (results) return results[0];
  throw failure.signal.reason;
}

async function write(
  planned: Promise<Job>,
  destination: Store['destination'],
  signal: AbortSignal,
  fail: (error: unknown) => void,
): Promise<true> {
  if ('path' in destination) {
    await writeFiles(await planned, destination);
  } else {
    const { stream } = destination;
    planned.catch(() => {});
    async function* encode(stop: AbortSignal): AsyncGenerator<Uint8Array> {
      onAbort(stop, fail);
      try {
        const job = await planned;
        const format = withOptions(destination.format ?? formatAsRead(job, stream), destination.options, 'sink');
        yield* (await job.encode(format)).bytes;
      } catch (error) {
        // What stopped the run is the error to give, and not that it was stopped.
        throw signal.aborted ? signal.reason : error;
      }
    }
    await writeToStream(encode, stream, { end: destination.end, signal });
  }
  await (await planned).finish();
  return true;
}

function formatAsRead({ load: { format } }: Job, stream: OutputStream): FormatReference<Sink> {
  if (format.kind === 'live' || !isWritable(format, stream)) return named('tsv');
  return named(format.name, declaredOptions(format.name, format.options, 'sink'));
}

function checkDestinations(destinations: readonly Store['destination'][]): void {
  const taken = new Set<unknown>();
  for (const destination of destinations) {
    if ('path' in destination) checkFileDestination(destination);
    const place = 'path' in destination ? resolve(withUsualScheme(destination.path)) : destination.stream;
    if (taken.has(place))
      throw new PigpipeError('OUTPUT_EXISTS', `two outputs would go to ${quote(locationOf(destination))}.`);
    taken.add(place);
  }
}

function locationOf(destination: Store['destination']): string {
  if ('path' in destination) return destination.path;
  return destination.stream === process.stdout ? 'stdout' : 'stream';
}
