import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { PigpipeError } from '../../index.ts';
import type { Invocation } from '../reporter.ts';

/** The text of a file that the command line names, where `-` is stdin. */
export async function readArgument(path: string, what: string, { host, reporter }: Invocation): Promise<string> {
  const bytes = await (path === '-' ? buffer(host.stdin) : readFile(path)).catch((cause) => {
    throw new PigpipeError('INVALID_ARGUMENT', `cannot read ${what}: ${cause.message}`, { cause });
  });
  if (!isUtf8(bytes)) reporter.say(`${path} is not UTF-8, so some of its characters are misread`, 'warning');
  return bytes.toString();
}
