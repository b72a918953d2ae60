import { printable } from './quote.ts';
import { maskSecrets } from './url-secrets.ts';

/** Text that a user wrote: a script, steps or a schema. */
export interface SourceText {
  readonly name: string;
  readonly text: string;
}

export interface SourceSpan {
  readonly source: SourceText;
  readonly start: number;
  readonly end: number;
}

/** Of a long line, on either side of the place. */
const MOST_SHOWN = 160;

/** Puts the file, line and column before a message, and the underlined line after it. */
export function pointAt({ source, start, end }: SourceSpan, message: string): string {
  const text = maskSecrets(source.text);
  const linesBefore = text.slice(0, start).split('\n');
  const column = linesBefore[linesBefore.length - 1].length;
  const before = column > MOST_SHOWN ? `…${text.slice(start - MOST_SHOWN, start)}` : text.slice(start - column, start);
  const [rest] = text.slice(start).split(/\r?\n/, 1);
  const after = rest.length > MOST_SHOWN ? `${rest.slice(0, MOST_SHOWN)}…` : rest;
  const show = (part: string): string => printable(part.replaceAll('\t', ' '));
  const underline = ' '.repeat(show(before).length) + '^'.repeat(Math.max(1, Math.min(end - start, after.length)));
  return `${source.name}:${linesBefore.length}:${column + 1}: ${message}\n  ${show(before + after)}\n  ${underline}`;
}

/** The file and line, as a warning gives them. */
export function placeOf({ source, start }: SourceSpan): { input: string; line: number } {
  return { input: source.name, line: source.text.slice(0, start).split('\n').length };
}
