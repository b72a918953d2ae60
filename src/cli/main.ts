#!/usr/bin/env node
import { constants } from 'node:os';
import { reportFailure } from './messages.ts';
import { commandLineOf } from './pig-arguments.ts';
import { createProgram } from './program.ts';

const CLEAN_UP_MS = 2000;

// The first signal lets the job remove its unfinished output; a second one ends the process as usual.
const interruption = new AbortController();
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(name, () => {
    process.exitCode = 128 + constants.signals[name];
    interruption.abort();
    // Some waits cannot be cancelled, such as that for the other end of a named pipe.
    setTimeout(() => process.kill(process.pid, name), CLEAN_UP_MS).unref();
  });
}

try {
  const program = createProgram(interruption.signal);
  await program.parseAsync(commandLineOf(process.argv.slice(2), program), { from: 'user' });
} catch (error) {
  // Output that nobody is reading would keep the process waiting.
  if (interruption.signal.aborted) process.exit();
  process.exitCode = reportFailure(error);
}
