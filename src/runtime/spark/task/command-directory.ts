import { chmodSync, copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { onAbort } from '../../../io/waiting.ts';
import type { StreamStep } from '../../../operators/stream.ts';
import type { Attempt } from './attempt.ts';

/**
 * A command runs in the caller's directory if the executor has that, with the files of SHIP. Otherwise it gets a new
 * one, into which those are copied, as in Pig. `copies` are their names among the shipped files.
 */
export function directoryOfCommand(
  { directory = '.', ships = [] }: StreamStep,
  copies: readonly string[],
  { shipped, context }: Attempt,
): string {
  if (['.', ...ships].every((path) => existsSync(resolve(directory, path)))) return directory;
  const own = mkdtempSync(join(tmpdir(), 'pigpipe-command-'));
  onAbort(context.signal, () => rmSync(own, { recursive: true, force: true }));
  for (const [index, path] of ships.entries()) {
    copyFileSync(join(shipped, copies[index]), join(own, basename(path)));
    chmodSync(join(own, basename(path)), 0o700);
  }
  return own;
}
