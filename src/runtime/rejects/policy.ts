import { join, resolve } from 'node:path';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { unlessAborted } from '../../io/waiting.ts';
import { type Reject, stopAtFirst, type TakeRejects } from './reject.ts';

export interface BadRecordOptions {
  /** Ends the run with an error at the first bad record. A value that fails its cast makes its record bad. */
  readonly strict?: boolean;
  /** A file or a function that gets each bad record, by the same measure, while the run goes on. A promise is awaited. */
  readonly rejects?: string | ((reject: Reject) => unknown);
  /** Lets the file of rejects replace one that exists. */
  readonly overwrite?: boolean;
}

/** What one or more runs do with their bad records. */
export interface Policy {
  /** Undefined if they are only counted. */
  readonly take?: TakeRejects;
  /** Makes the file of rejects appear, unless it has been discarded. */
  commit?(): Promise<void>;
  /** Leaves no trace of it, unless it has been committed. */
  discard?(): Promise<void>;
}

/** The file behind each function that `sharingRejects` has made. */
const sharedPaths = new WeakMap<object, string>();

export async function openPolicy(options: BadRecordOptions, signal?: AbortSignal): Promise<Policy> {
  checkOptions(options);
  const { strict, rejects, overwrite = false } = options;
  if (rejects === undefined) return { take: strict ? stopAtFirst : undefined };
  if (typeof rejects === 'function') return { take: inTurn((batch) => callForEach(batch, rejects, signal), signal) };
  const { openRejectsFile } = await import('./rejects-file.ts');
  const file = await openRejectsFile(rejects, overwrite);
  return { ...file, take: inTurn(file.take, signal) };
}

/** Gives `work` options with which any number of runs add to one file of rejects. */
export async function sharingRejects<Options extends BadRecordOptions & { readonly signal?: AbortSignal }, Result>(
  options: Options,
  work: (options: Options) => Promise<Result>,
): Promise<Result> {
  const policy = await openPolicy(options, options.signal);
  try {
    const rejects = (reject: Reject): unknown => policy.take?.([reject]);
    if (typeof options.rejects === 'string') sharedPaths.set(rejects, options.rejects);
    const result = await work(policy.commit ? { ...options, rejects } : options);
    await policy.commit?.();
    return result;
  } finally {
    await policy.discard?.();
  }
}

/** The file of rejects would replace an output of the same name, and be lost with a directory that one replaces. */
export function requireApart({ rejects }: BadRecordOptions, output: string): void {
  const path = typeof rejects === 'function' ? sharedPaths.get(rejects) : rejects;
  if (typeof path !== 'string' || !join(resolve(path), '/').startsWith(join(resolve(output), '/'))) return;
  throw new PigpipeError(
    'OUTPUT_EXISTS',
    `the rejects would go to the output ${quote(output)}. Give them a path apart.`,
  );
}

function checkOptions({ strict, rejects }: BadRecordOptions): void {
  const refuse = (message: string): never => {
    throw new PigpipeError('INVALID_ARGUMENT', message);
  };
  if (strict !== undefined && typeof strict !== 'boolean') refuse('strict is true or false.');
  if (rejects === undefined) return;
  if (typeof rejects !== 'function' && (typeof rejects !== 'string' || rejects === ''))
    refuse('rejects is a path or a function.');
  if (strict) refuse('the "strict" option stops at a bad record, and the "rejects" option goes on. Choose one.');
}

async function callForEach(
  rejects: readonly Reject[],
  callback: (reject: Reject) => unknown,
  signal: AbortSignal | undefined,
): Promise<void> {
  for (const reject of rejects) {
    signal?.throwIfAborted();
    await callback(reject);
  }
}

/** Several inputs may be read at once, but their calls do not overlap. */
function inTurn(take: TakeRejects, signal: AbortSignal | undefined): TakeRejects {
  let last = Promise.resolve();
  return (rejects) => {
    last = last.then(() => take(rejects));
    return signal ? unlessAborted(last, signal) : last;
  };
}
