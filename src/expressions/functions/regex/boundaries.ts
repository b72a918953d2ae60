// What Java means by a line and a word: `.`, `^`, `$`, `\b` and their kin.
import { LINE_BREAKS, UNICODE_WORD } from './named-classes.ts';
import type { PatternReader } from './pattern-reader.ts';

const TERMINATORS = '\\n\\r\\x85\\u2028\\u2029';
const WORD = '\\p{L}\\p{Nd}\\p{Mn}_';
const NOT_WITHIN_CRLF = '(?!(?<=\\r)\\n)';

export function takeBoundary(reader: PatternReader): string | undefined {
  const token = reader.take(/^(?:[.^$]|\\b\{g\}|\\[AzZbBRGX])/)?.[0];
  const isUnix = reader.has('d');
  const terminators = isUnix ? '\\n' : TERMINATORS;
  const guard = isUnix ? '' : NOT_WITHIN_CRLF;
  const endOfLastLine = `(?:${guard}(?=(?:${isUnix ? '' : '\\r\\n|'}[${terminators}])?$))`;
  const word = `[${reader.has('U') ? UNICODE_WORD : WORD}]`;
  switch (token) {
    case undefined:
      return undefined;
    case '.':
      return reader.has('s') ? '[^]' : `[^${terminators}]`;
    case '^':
      return reader.has('m') ? `(?:${guard}(?<![^${terminators}])(?=[^]))` : '(?:^)';
    case '$':
      return reader.has('m') ? `(?:${guard}(?![^${terminators}]))` : endOfLastLine;
    case '\\A':
      return '(?:^)';
    case '\\z':
      return '(?:$)';
    case '\\Z':
      return endOfLastLine;
    case '\\b':
      return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    case '\\B':
      return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))`;
    case '\\R':
      return `(?:\\r\\n|[${LINE_BREAKS}])`;
    default:
      return reader.unsupported(token);
  }
}
