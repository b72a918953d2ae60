import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { Converter } from './converter.ts';

export interface DelimitedOptions {
  /** One character. */
  readonly delimiter?: string;
  /** Replaces Pig's UTF-8 spellings of values. It keeps the work on the calling thread. */
  readonly converter?: Converter;
}

/** The bytes of a delimiter, given as one character or in one of Pig's spellings: `\t`, `\x01`, `\u001`. */
export function delimiterBytes(spelling: string, { quoting }: { quoting: boolean }): Buffer {
  const character = unescaped(spelling);
  if ([...character].length !== 1 || /[\r\n]/.test(character) || (quoting && character === '"')) {
    const rule = `a delimiter is one character, and not a line break${quoting ? ' or a quote' : ''}`;
    throw new PigpipeError('INVALID_ARGUMENT', `${rule}: ${quote(spelling)} will not do.`);
  }
  return Buffer.from(character);
}

function unescaped(spelling: string): string {
  if (spelling === '\\t') return '\t';
  if (/^\\x[\da-f]{1,2}$/i.test(spelling)) return String.fromCharCode(Number.parseInt(spelling.slice(2), 16));
  // Pig reads these digits as decimal.
  if (/^\\u\d{1,4}$/.test(spelling)) return String.fromCharCode(Number(spelling.slice(2)));
  return spelling;
}
