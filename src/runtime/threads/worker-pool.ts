import type { MessagePort, Worker } from 'node:worker_threads';
import { newWorker } from './new-worker.ts';

/** One pool serves every run in the process. An idle worker stays a while, but does not keep the process alive. */
const pool: (PooledWorker | undefined)[] = [];

interface PooledWorker {
  readonly thread: Worker;
  jobCount: number;
  error?: unknown;
}

export function hasWorker(): boolean {
  return pool[0] !== undefined;
}

/** Hands a port to the worker at `index`, starting it if need be. If it cannot start or dies, the port closes. */
export function sendToWorker(index: number, port: MessagePort): { readonly error?: unknown } {
  try {
    const worker = pool[index] ?? addToPool(index, newWorker());
    worker.thread.postMessage(port, [port]);
    worker.jobCount++;
    return worker;
  } catch (error) {
    // As in a bundle, where the worker's file is not there.
    port.close();
    return { error };
  }
}

export function addToPool(index: number, thread: Worker): PooledWorker {
  const worker: PooledWorker = { thread, jobCount: 0 };
  const leavePool = (): void => {
    if (pool[index] === worker) pool[index] = undefined;
  };
  thread.on('error', (error) => (worker.error = error));
  thread.on('exit', leavePool);
  // A worker that has been idle says how many jobs it has seen, as another may be on its way to it.
  thread.on('message', (jobCount: number) => {
    if (jobCount < worker.jobCount) return;
    leavePool();
    thread.terminate();
  });
  thread.unref();
  pool[index] = worker;
  return worker;
}
