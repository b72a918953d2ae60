import { createReadStream, fstatSync } from 'node:fs';
import { constants } from 'node:os';
import type { Host } from './host.ts';
import { runCommand } from './run-command.ts';

const CLEAN_UP_MS = 2000;
const FILE_CHUNK_BYTES = 1024 * 1024;

export async function main(words: readonly string[]): Promise<void> {
  const signal = interruption();
  // Whoever reads the messages may have gone, which is no reason to stop.
  process.stderr.on('error', () => {});
  const exitCode = await runCommand(words, hostOfProcess(), signal);
  // Output that nobody is reading would keep the process waiting.
  if (signal.aborted) process.exit();
  process.exitCode = exitCode;
}

/** Node would read a file on stdin in far smaller chunks. */
function hostOfProcess(): Host {
  let stdin: Host['stdin'] | undefined;
  const { stdout, stderr, env } = process;
  const ofFile = { fd: 0, autoClose: false, highWaterMark: FILE_CHUNK_BYTES };
  return {
    get stdin() {
      stdin ??= fstatSync(0).isFile() ? createReadStream('', ofFile) : process.stdin;
      return stdin;
    },
    stdout,
    stderr,
    env,
  };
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
