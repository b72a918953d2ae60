import { DEFAULT_LIMITS, type Limits, limitExceeded } from './limits.ts';
import { MappedText } from './mapped-text.ts';
import { PigpipeError } from './pigpipe-error.ts';
import { quote } from './quote.ts';
import type { SourceText } from './source-span.ts';

interface GrammarError extends Error {
  location: { start: { offset: number }; end: { offset: number } };
  /** Null when the grammar raised the error with a message of its own. */
  expected: { type: string; text?: string; description?: string }[] | null;
}

/** Brackets, and the strings, commands and comments in which they do not count. None of these goes back on itself. */
const TOKEN = /[()[\]{}]|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|`[^`]*`?|--.*|\/\*(?=\s)[\s\S]*?(?:\*\/|$)/g;

type GeneratedParser = (text: string, options: object) => unknown;

/** Runs a generated parser, and reports a failure in the user's terms. */
export function parseText<Result>(
  parse: GeneratedParser,
  source: SourceText | MappedText,
  startRule: string,
  limits = DEFAULT_LIMITS,
): Result {
  const text = source instanceof MappedText ? source : MappedText.of(source);
  requireShallow(text, limits);
  try {
    return parse(text.text, { startRule, text }) as Result;
  } catch (error) {
    if (!(error instanceof Error && 'location' in error)) throw asNestingError(error, text);
    throw syntaxError(error as GrammarError, text);
  }
}

function requireShallow(source: MappedText, limits: Limits): void {
  let depth = 0;
  for (const { 0: token, index } of source.text.matchAll(TOKEN)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth = Math.max(0, depth - 1);
    if (depth <= limits.scriptDepth) continue;
    throw limitExceeded(limits, 'scriptDepth', 'brackets are nested too deeply', {
      at: source.spanOf(index, index + 1),
    });
  }
}

/** Says what it means that the stack overflowed while some text was being read. Other errors stay as they are. */
export function asNestingError(error: unknown, text: MappedText): unknown {
  if (!(error instanceof RangeError)) return error;
  return new PigpipeError('LIMIT_EXCEEDED', `${text.spanOf(0, 0).source.name} is nested too deeply.`);
}

function syntaxError({ location, expected, message }: GrammarError, source: MappedText): PigpipeError {
  const start = location.start.offset;
  if (!expected) return new PigpipeError('SYNTAX', message, { at: source.spanOf(start, location.end.offset) });
  const [found] = /^(\w+|.|)/su.exec(source.text.slice(start)) ?? [''];
  const names = expected.flatMap(({ type, text, description }) =>
    type === 'end' ? 'the end' : (description ?? (text ? quote(text) : [])),
  );
  const choices = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
    new Set(names.filter((name) => name !== 'white space')),
  );
  return new PigpipeError('SYNTAX', `expected ${choices}, but found ${found ? quote(found) : 'the end'}.`, {
    at: source.spanOf(start, start + found.length),
  });
}
