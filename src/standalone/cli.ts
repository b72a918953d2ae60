#!/usr/bin/env node
import { startWorkerEarly } from './early-worker.ts';
import { loadPrograms } from './load-programs.ts';

// Over a long job V8's nursery would grow to 32 MB, and hold dead batches for longer. A flag that is set before the
// workers have started would make them refuse the cached bytecode. Later versions of Node may not know this one.
const SETTLED_MS = 700;
if (Number.parseInt(process.versions.node, 10) <= 24) {
  setTimeout(
    async () => (await import('node:v8')).setFlagsFromString('--semi-space-growth-factor=1'),
    SETTLED_MS,
  ).unref();
}

const words = process.argv.slice(2);
const worker = startWorkerEarly(words);
void loadPrograms(import.meta.url).programs.runCommand(words, worker);
