import { readFileSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { LEAST_THREADED_BYTES, newWorker } from '../runtime/threads/new-worker.ts';

const LARGEST_SCRIPT_BYTES = 64 * 1024;

/**
 * A worker takes as long to start as the command takes to load and plan, so the two overlap if the command line, or a
 * script on it, names a large file. A wrong guess costs only time.
 */
export function startWorkerEarly(words: readonly string[]): Worker | undefined {
  const threads = Number(/--threads[ =](\d+)/.exec(words.join(' '))?.[1] ?? availableParallelism());
  if (threads === 1) return undefined;
  try {
    const scripts = words.filter((word) => word.endsWith('.pig') && sizeOf(word) < LARGEST_SCRIPT_BYTES);
    const loaded = scripts.flatMap((path) => readFileSync(path, 'utf8').match(/(?<=\bload\s+')[^']+/gi) ?? []);
    const isLarge = [...words, ...loaded].some((path) => sizeOf(path) >= LEAST_THREADED_BYTES);
    // If no other worker is to follow it, it can tune V8 while it waits for the job to be planned.
    return isLarge ? newWorker({ tunesV8: threads === 2 }) : undefined;
  } catch {
    return undefined;
  }
}

/** NaN for a word that names no regular file. */
function sizeOf(path: string): number {
  try {
    const facts = statSync(path, { throwIfNoEntry: false });
    return facts?.isFile() ? facts.size : Number.NaN;
  } catch {
    return Number.NaN;
  }
}
