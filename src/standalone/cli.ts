#!/usr/bin/env node
import { startWorkerEarly } from './early-worker.ts';
import { loadPrograms } from './load-programs.ts';
import { tuneV8 } from './tune-v8.ts';

/** By then, a job has mostly started the workers that it needs. */
const WORKERS_STARTED_MS = 400;

setTimeout(tuneV8, WORKERS_STARTED_MS).unref();

// What Node would exit with if a job never settled under `await`. The command replaces it.
process.exitCode = 13;

const words = process.argv.slice(2);
const worker = startWorkerEarly(words);
void loadPrograms(import.meta.url).programs.runCommand(words, worker);
