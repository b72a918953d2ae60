import { atPlace } from '../errors/at-place.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { onAbort } from '../io/waiting.ts';

export interface ShellCommand {
  readonly command: string;
  readonly directory: string;
  readonly at: SourceSpan;
}

/** What a command prints, as it prints it. It ends when the reader or the signal does. */
export async function* outputOfCommand(
  { command: text, directory, at }: ShellCommand,
  { signal, stderr }: { readonly signal?: AbortSignal; readonly stderr?: NodeJS.WritableStream },
): AsyncGenerator<Uint8Array> {
  const { Command } = await import('../operators/stream-command.ts');
  signal?.throwIfAborted();
  const command = new Command(text, { directory, stderr });
  const stopListening = onAbort(signal, () => command.stop());
  try {
    command.stdin.end();
    yield* command.stdout;
    await command.succeeded();
  } catch (error) {
    signal?.throwIfAborted();
    throw atPlace(error, at);
  } finally {
    stopListening();
    await command.stop();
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
