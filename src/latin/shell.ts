import { existsSync } from 'node:fs';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';

export interface ShellCommand {
  readonly command: string;
  readonly directory: string;
  readonly at: SourceSpan;
}

/** What a command prints, as it prints it. Its errors go to stderr, and it ends when the reader or the signal does. */
export async function* outputOfCommand(
  { command, directory, at }: ShellCommand,
  signal: AbortSignal | undefined,
): AsyncGenerator<Uint8Array> {
  const { spawn } = await import('node:child_process');
  // Pig runs these in bash, and scripts rely on that.
  const shell = existsSync('/bin/bash') ? '/bin/bash' : true;
  const child = spawn(command, { shell, cwd: directory, signal, stdio: ['ignore', 'pipe', 'inherit'] });
  const failure = new Promise<string | undefined>((resolve) => {
    child.on('error', ({ message }) => {
      child.stdout.push(null);
      resolve(message);
    });
    child.on('close', (code, name) => resolve(code === 0 ? undefined : (name ?? `exit code ${code}`)));
  });
  try {
    yield* child.stdout;
    const reason = await failure;
    signal?.throwIfAborted();
    if (reason) throw new PigpipeError('USER_CODE_FAILED', `the command failed: ${reason}.`, { at });
  } finally {
    child.kill();
  }
}

export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** The quotation mark that is open at some place in a command, if any. */
export function quotingAt(command: string, offset: number): string {
  let open = '';
  for (let position = 0; position < offset; position++) {
    const character = command[position];
    if (character === open) open = '';
    else if (character === '\\' && open !== "'") position++;
    else if (open === '' && `'"`.includes(character)) open = character;
  }
  return open;
}
