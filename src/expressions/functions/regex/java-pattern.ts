import { PatternReader } from './pattern-reader.ts';
import { type Group, type Piece, Translation } from './translation.ts';

/** A regular expression of Java's, as one of JavaScript's. */
export interface JavaPattern {
  /** It is global unless it must match the whole text, so set `lastIndex` before a search. */
  readonly regExp: RegExp;
  /** For each of Java's group numbers, from 0, its place in a match. */
  readonly groups: readonly number[];
  /** Java's number for each named group. */
  readonly names: ReadonlyMap<string, number>;
}

/** Throws a `BadArgument` for a pattern that is malformed, or that JavaScript cannot express. */
export function compileJavaPattern(
  pattern: string,
  { whole = false, flags = '' }: { whole?: boolean; flags?: string } = {},
): JavaPattern {
  const translation = new Translation(new PatternReader(pattern, flags));
  const pieces = translation.translate();
  const order: Group[] = [
    0,
    ...pieces.flatMap((piece) => (typeof piece !== 'string' && 'opens' in piece ? [piece.opens] : [])),
  ];
  const source = pieces.map((piece) => spell(piece, order)).join('');
  const regExpFlags = `u${whole ? '' : 'g'}${translation.needsIgnoreCase ? 'i' : ''}`;
  return {
    regExp: new RegExp(whole ? `^(?:${source})$` : source, regExpFlags),
    groups: Array.from({ length: translation.groupCount + 1 }, (_, group) => order.indexOf(group)),
    names: translation.names,
  };
}

export function firstMatch({ regExp }: JavaPattern, text: string): RegExpExecArray | null {
  regExp.lastIndex = 0;
  return regExp.exec(text);
}

/** Unlike `matchAll`, it does not copy the expression for each text. */
export function allMatches(pattern: JavaPattern, text: string): RegExpExecArray[] {
  const { regExp } = pattern;
  const matches: RegExpExecArray[] = [];
  for (let match = firstMatch(pattern, text); match; match = regExp.exec(text)) {
    matches.push(match);
    if (match[0] === '') regExp.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return matches;
}

function spell(piece: Piece, order: readonly Group[]): string {
  if (typeof piece === 'string') return piece;
  if ('opens' in piece) return '(';
  // In Java, a reference to a group that does not exist matches nothing.
  return order.includes(piece.repeats) ? `(?:\\${order.indexOf(piece.repeats)})` : '[]';
}
