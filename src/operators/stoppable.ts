import { onAbort } from '../io/waiting.ts';
import type { Batches } from './operator.ts';

/**
 * For an operator that works in the background as well. `stop` aborts with the run, and when the batches end in any
 * way. The background aborts it to fail the operator, and that reason then wins over whatever follows from it.
 */
export async function* stoppable(signal: AbortSignal, work: (stop: AbortController) => Batches): Batches {
  const stop = new AbortController();
  const stopListening = onAbort(signal, (reason) => stop.abort(reason));
  try {
    stop.signal.throwIfAborted();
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
