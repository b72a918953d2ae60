import { setMaxListeners } from 'node:events';

/** Calls `listener` when the signal aborts, or now if it has. Gives the means to stop listening. */
export function onAbort(signal: AbortSignal | undefined, listener: (reason: unknown) => void): () => void {
  const abort = (): void => listener(signal?.reason);
  if (signal?.aborted) abort();
  else signal?.addEventListener('abort', abort, { once: true });
  return () => signal?.removeEventListener('abort', abort);
}

const closings = new WeakMap<AbortSignal, Promise<void>[]>();

/** Closes something when the signal aborts, such that `allClosed` waits for it. `close` must not fail. */
export function closeOnAbort(signal: AbortSignal | undefined, close: () => Promise<void>): () => void {
  return onAbort(signal, () => signal && closings.set(signal, [close(), ...(closings.get(signal) ?? [])]));
}

/** A signal that aborts with its parent, which then waits for what closes with it, or else when it is ended. */
export function childOf(parent: AbortSignal | undefined): { readonly signal: AbortSignal; end(): Promise<void> } {
  const child = new AbortController();
  // Each stream and connection may listen, and Node warns of more than ten listeners.
  setMaxListeners(0, child.signal);
  const abort = (reason?: unknown): Promise<void> => {
    child.abort(reason);
    return allClosed(child.signal);
  };
  const stopListening = closeOnAbort(parent, () => abort(parent?.reason));
  return {
    signal: child.signal,
    end() {
      stopListening();
      return abort();
    },
  };
}

export async function allClosed(signal: AbortSignal): Promise<void> {
  await Promise.all(closings.get(signal) ?? []);
}

/** Waits for a promise that may never settle, such as the next chunk of an idle stream. */
export function unlessAborted<Result>(promise: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    promise.then(resolve, reject).finally(onAbort(signal, reject));
  });
}

/** Gives `work` a signal that aborts with this one, or else when the work ends. */
export async function scoped<Result>(
  signal: AbortSignal | undefined,
  work: (scope: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const scope = childOf(signal);
  try {
    return await work(scope.signal);
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    await scope.end();
  }
}

/** Lets async code wait for a state that callbacks bring about. */
export class Monitor {
  #waiting: (() => void)[] = [];

  async until(condition: () => unknown): Promise<void> {
    while (!condition()) await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  /** Call this whenever the state has changed. */
  notify(): void {
    for (const resume of this.#waiting.splice(0)) resume();
  }
}

/** The items that were taken from an iterator to look ahead, and then the rest of it. This empties `taken`. */
export async function* resumed<Item>(taken: Item[], rest: AsyncIterator<Item>): AsyncGenerator<Item> {
  yield* taken.splice(0);
  yield* { [Symbol.asyncIterator]: () => rest };
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const collected: Item[] = [];
  for await (const item of items) collected.push(item);
  return collected;
}

/** A generator's `return` and `throw` wait their turn behind a `next`, perhaps for ever. This one's first call `leave`. */
export function leavable<Item>(generator: AsyncGenerator<Item>, leave: () => void): AsyncGenerator<Item> {
  for (const name of ['return', 'throw'] as const) {
    const original = generator[name].bind(generator);
    generator[name] = (value: unknown) => {
      leave();
      return original(value);
    };
  }
  return generator;
}

/** Enough calls under way to keep Node's pool for files busy, and far fewer than a process may have open. */
const MOST_AT_ONCE = 16;

/** The results are in order. Of several failures, it is the earliest item's that is thrown. */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  map: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += MOST_AT_ONCE) {
    for (const outcome of await Promise.allSettled(items.slice(start, start + MOST_AT_ONCE).map((item) => map(item)))) {
      if (outcome.status === 'rejected') throw outcome.reason;
      results.push(outcome.value);
    }
  }
  return results;
}

/** For a user's iterable, which may wait for ever: an abort does not wait for it to stop. */
export async function* abandonable<Item>(items: AsyncIterable<Item>, signal: AbortSignal): AsyncGenerator<Item> {
  const iterator = (async function* () {
    yield* items;
  })();
  let isAsked = false;
  try {
    for (;;) {
      isAsked = true;
      const { done, value } = await unlessAborted(iterator.next(), signal);
      if (done) return;
      isAsked = false;
      yield value;
    }
  } finally {
    const closing = iterator.return();
    if (isAsked) closing.catch(() => {});
    else await closing;
  }
}
