import { constants } from 'node:os';
import { reportFailure } from './messages.ts';
import { commandLineOf } from './pig-arguments.ts';
import { createProgram } from './program.ts';

const CLEAN_UP_MS = 2000;

export async function main(words: readonly string[]): Promise<void> {
  const signal = interruption();
  const program = createProgram(signal);
  const line = commandLineOf(words, program);
  try {
    await program.parseAsync(line, { from: 'user' });
  } catch (error) {
    // Output that nobody is reading would keep the process waiting.
    if (signal.aborted) process.exit();
    process.exitCode = reportFailure(error, line[0] === 'run');
  }
}

/** The first signal lets the job remove its unfinished output; a second one ends the process as usual. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(name, () => {
      process.exitCode = 128 + constants.signals[name];
      controller.abort();
      // Some waits cannot be cancelled, such as that for the other end of a named pipe.
      setTimeout(() => process.kill(process.pid, name), CLEAN_UP_MS).unref();
    });
  }
  return controller.signal;
}
