import { setImmediate as yieldToEventLoop } from 'node:timers/promises';

const MOST_BLOCKING_MILLISECONDS = 4;

let yieldedAt = 0;

/** Lets the event loop in now and then, for work whose steps are too short to do that after each. */
export async function yieldIfDue(): Promise<void> {
  if (performance.now() - yieldedAt <= MOST_BLOCKING_MILLISECONDS) return;
  await yieldToEventLoop();
  yieldedAt = performance.now();
}
