#!/usr/bin/env node
import { startWorkerEarly } from './early-worker.ts';
import { loadPrograms } from './load-programs.ts';

const words = process.argv.slice(2);
const worker = startWorkerEarly(words);
await loadPrograms(import.meta.url).programs.runCommand(words, worker);
