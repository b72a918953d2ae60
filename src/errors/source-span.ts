import { printable } from './quote.ts';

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

/** Puts the file, line and column before a message, and the underlined line after it. */
export function pointAt({ source, start, end }: SourceSpan, message: string): string {
  const linesBefore = source.text.slice(0, start).split('\n');
  const before = linesBefore[linesBefore.length - 1];
  const [after] = source.text.slice(start).split(/\r?\n/, 1);
  const show = (text: string): string => printable(text.replaceAll('\t', ' '));
  const underline = ' '.repeat(show(before).length) + '^'.repeat(Math.max(1, Math.min(end - start, after.length)));
  return `${source.name}:${linesBefore.length}:${before.length + 1}: ${message}\n  ${show(before + after)}\n  ${underline}`;
}

/** The file and line, as a warning gives them. */
export function placeOf({ source, start }: SourceSpan): { input: string; line: number } {
  return { input: source.name, line: source.text.slice(0, start).split('\n').length };
}
