import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { PigpipeError } from '../index.ts';

/** The text of a file that the command line names, where `-` is stdin. */
export async function readArgument(path: string, what: string): Promise<string> {
  try {
    return await (path === '-' ? text(process.stdin) : readFile(path, 'utf8'));
  } catch (cause) {
    throw new PigpipeError('INVALID_ARGUMENT', `cannot read ${what}: ${(cause as Error).message}`, { cause });
  }
}
