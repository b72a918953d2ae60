import { readFile } from 'node:fs/promises';
import { atPlace } from '../errors/at-place.ts';
import { MappedText } from '../errors/mapped-text.ts';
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
    throw atPlace(ioError('read', path, cause), at);
  }
}
