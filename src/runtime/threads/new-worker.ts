import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

/** Below so much text, a worker would not have started before the job was done. */
export const LEAST_THREADED_BYTES = 24 * 1024 * 1024;
/** A thread's young objects are batches and their wrappers; a small nursery frees their buffers sooner. */
const YOUNG_GENERATION_MB = 3;

export function newWorker(workerData?: { tunesV8: boolean }): Worker {
  return new Worker(createRequire(import.meta.url).resolve('#worker'), {
    // The process's own flags, such as --eval or a loader, are not meant for this file.
    execArgv: [],
    workerData,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
}
