import { readFile } from 'node:fs/promises';
import { MappedText } from '../errors/mapped-text.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { ioError } from '../io/io-error.ts';

export function scriptText(name: string, text: string): MappedText {
  return MappedText.of({ name, text: text.replace(/^\ufeff/, '') });
}

/** A script, a file of macros or a file of parameters. `at` is the statement that asks for it. */
export async function readText(path: string, at?: SourceSpan): Promise<MappedText> {
  try {
    return scriptText(path, await readFile(path, 'utf8'));
  } catch (cause) {
    const error = ioError('read', path, cause);
    throw error instanceof PigpipeError ? new PigpipeError(error.code, error.message, { at, cause }) : error;
  }
}
