import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { atPlace } from '../errors/at-place.ts';
import { MappedText } from '../errors/mapped-text.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { ioError } from '../io/io-error.ts';
import type { Session } from './session.ts';

const MISREAD_UTF16_MARK = '\ufffd\ufffd';

export function scriptText(name: string, text: string): MappedText {
  if (text.startsWith(MISREAD_UTF16_MARK)) {
    throw new PigpipeError('SYNTAX', `${quote(name)} is in UTF-16. Save it as UTF-8.`);
  }
  return MappedText.of({ name, text: text.replace(/^\ufeff/, '').replace(/\r(?!\n)/g, '\n') });
}

/** A script, a file of macros or a file of parameters. `at` is the statement that asks for it. */
export async function readText(path: string, { warnings }: Session, at?: SourceSpan): Promise<MappedText> {
  try {
    const bytes = await readFile(path);
    const text = scriptText(path, bytes.toString());
    if (!isUtf8(bytes)) {
      const first = text.text.indexOf('\ufffd');
      const message = 'this file is not UTF-8, so some of its characters are misread.';
      warnings.push({ kind: 'warn', of: 'invalid-utf8', message, at: text.spanOf(first, first + 1) });
    }
    return text;
  } catch (cause) {
    throw atPlace(ioError('read', path, cause), at);
  }
}
