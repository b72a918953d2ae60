import { quote } from '../../../errors/quote.ts';
import { BadArgument } from '../overload.ts';
import { DATE_FIELDS, type FieldLetter } from './date-fields.ts';

/** A part of a Joda pattern. `width` is how often its letter is repeated. */
export type Token =
  | { readonly kind: 'literal'; readonly text: string }
  | { readonly kind: 'offset' | 'zone' | 'zoneName'; readonly width: number }
  | {
      readonly kind: 'number' | 'word' | 'fraction' | 'shortYear';
      readonly letter: FieldLetter;
      readonly width: number;
    };

export function tokensOf(pattern: string): Token[] {
  if (pattern === '' || pattern === "'") throw new BadArgument('the pattern is empty.');
  return [...pattern.matchAll(/([a-zA-Z])\1*|(?:''|'(?:[^']|'')*'?|[^a-zA-Z'])+/g)].map(([text, letter]): Token => {
    if (!letter) return { kind: 'literal', text: text.replace(/'('?)/g, '$1') };
    const width = text.length;
    if (letter === 'Z') return { kind: width < 3 ? 'offset' : 'zone', width };
    if (letter === 'z') return { kind: 'zoneName', width };
    if (letter === 'E') return { kind: 'word', letter: 'e', width };
    if (!isFieldLetter(letter)) {
      throw new BadArgument(
        `${quote(text)} means nothing in the pattern ${quote(pattern)}. Put text in single quotes.`,
      );
    }
    if (letter === 'S') return { kind: 'fraction', letter, width };
    if (width === 2 && 'xyY'.includes(letter)) return { kind: 'shortYear', letter, width };
    const isWord = letter === 'G' || letter === 'a' || (letter === 'M' && width > 2);
    return { kind: isWord ? 'word' : 'number', letter, width };
  });
}

function isFieldLetter(letter: string): letter is FieldLetter {
  return letter in DATE_FIELDS;
}
