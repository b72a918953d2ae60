#!/usr/bin/env node
import { startWorkerEarly } from './early-worker.ts';
import { loadPrograms } from './load-programs.ts';

// A flag that is set before the workers have started would make them refuse the cached bytecode.
const SETTLED_MS = 400;
/** Each with the last version of Node that is known to have it. */
const FLAGS_FOR_LONG_JOBS = {
  // V8's nursery would grow to 32 MB, and hold dead batches for longer.
  '--semi-space-growth-factor=1': 24,
  // Optimizing the code that runs once for each batch costs more than it gains.
  '--interrupt-budget=2000000': 20,
};

setTimeout(async () => {
  const { setFlagsFromString } = await import('node:v8');
  for (const [flag, lastVersion] of Object.entries(FLAGS_FOR_LONG_JOBS))
    if (Number.parseInt(process.versions.node, 10) <= lastVersion) setFlagsFromString(flag);
}, SETTLED_MS).unref();

// What Node would exit with if a job never settled under `await`. The command replaces it.
process.exitCode = 13;

const words = process.argv.slice(2);
const worker = startWorkerEarly(words);
void loadPrograms(import.meta.url).programs.runCommand(words, worker);
