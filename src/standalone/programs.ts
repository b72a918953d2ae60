// The entry of the standalone bundle. A program's modules are evaluated only when it is asked for.
import type { Worker } from 'node:worker_threads';
import type { Host } from '../cli/host.ts';
import { addToPool } from '../runtime/threads/worker-pool.ts';

export async function runCommand(words: readonly string[], worker?: Worker): Promise<void> {
  if (worker) addToPool(0, worker);
  await (await import('../cli/main.ts')).main(words);
}

/** For the build, which must leave its own process and terminal alone. Gives the exit code. */
export async function runCommandOn(host: Host, words: readonly string[]): Promise<number> {
  return (await import('../cli/run-command.ts')).runCommand(words, host, new AbortController().signal);
}

export async function serveAsWorker(): Promise<void> {
  await import('../runtime/threads/worker.ts');
}

export async function serveSparkTask(words: readonly string[]): Promise<void> {
  await (await import('../runtime/spark/task/serve-task.ts')).serveTask(words);
}
