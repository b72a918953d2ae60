import { CommanderError } from 'commander';
import { commandLineOf } from './command-line.ts';
import { BAD_USAGE, RUN_FAILED } from './exit-codes.ts';
import type { Host } from './host.ts';
import { createProgram } from './program.ts';
import { Reporter } from './reporter.ts';

/** Does what the words say, and gives the exit code. */
export async function runCommand(words: readonly string[], host: Host, signal: AbortSignal): Promise<number> {
  let exitCode = 0;
  const program = createProgram(host, words[0], async (subcommand, command) => {
    const reporter = new Reporter(host, command.opts(), { isScript: ['run', 'shell'].includes(command.name()) });
    try {
      exitCode = (await subcommand.perform(command.args, command.opts(), { host, reporter, signal })) || 0;
    } catch (error) {
      exitCode = signal.aborted ? RUN_FAILED : reporter.fail(error);
    }
  });
  try {
    await program.parseAsync(commandLineOf(words, program), { from: 'user' });
    return exitCode;
  } catch (error) {
    // Commander has spoken for itself.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
    throw error;
  }
}
