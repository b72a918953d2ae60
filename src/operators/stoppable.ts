import { onAbort } from '../io/waiting.ts';

/**
 * For work that goes on in the background as well. `stop` aborts with the signal, and when the items end in any
 * way. The background aborts it to fail the work, and that reason then wins over whatever follows from it.
 */
export async function* stoppable<Item>(
  signal: AbortSignal | undefined,
  work: (stop: AbortController) => AsyncIterable<Item>,
): AsyncGenerator<Item> {
  const stop = new AbortController();
  const stopListening = onAbort(signal, (reason) => stop.abort(reason));
  try {
    yield* work(stop);
    stop.signal.throwIfAborted();
  } catch (error) {
    stop.signal.throwIfAborted();
    throw error;
  } finally {
    stopListening();
    stop.abort();
  }
}
