#!/usr/bin/env node
import { constants } from 'node:os';
import { reportFailure } from './messages.ts';
import { createProgram } from './program.ts';

// The first signal lets the job remove its unfinished output; a second one ends the process as usual.
const interruption = new AbortController();
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(name, () => {
    process.exitCode = 128 + constants.signals[name];
    interruption.abort();
  });
}

try {
  await createProgram(interruption.signal).parseAsync();
} catch (error) {
  // Output that nobody is reading would keep the process waiting.
  if (interruption.signal.aborted) process.exit();
  process.exitCode = reportFailure(error);
}
