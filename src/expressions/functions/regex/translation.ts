// The structure of a Java pattern (alternatives, groups, quantifiers) in JavaScript's syntax.
import { takeBoundary } from './boundaries.ts';
import { takeCharacterSet } from './character-class.ts';
import type { PatternReader } from './pattern-reader.ts';

/** Java's number of a group, or a symbol for one that only the translation has. */
export type Group = number | symbol;

/** Groups get their numbers last, since a possessive quantifier puts one more around those already read. */
export type Piece = string | { readonly opens: Group } | { readonly repeats: Group };

export class Translation {
  readonly names = new Map<string, number>();
  groupCount = 0;
  /** Whether a reference to a group must ignore case, which only a flag for the whole pattern can do. */
  needsIgnoreCase = false;
  #heedsCase = false;
  #lookbehinds = 0;
  readonly #reader: PatternReader;

  constructor(reader: PatternReader) {
    this.#reader = reader;
  }

  translate(): Piece[] {
    const pieces = this.#alternatives();
    if (this.#reader.sees(/^\)/)) this.#reader.malformed('a ) closes nothing');
    if (this.needsIgnoreCase && this.#heedsCase) this.#reader.unsupported('a backreference with (?i) in part of it');
    return pieces;
  }

  #alternatives(): Piece[] {
    const reader = this.#reader;
    const pieces: Piece[] = [];
    while (!reader.sees(/^(\)|$)/)) {
      const flags = reader.take(/^\(\?([a-zA-Z-]*)\)/);
      if (flags) this.#changeFlags(flags[1]);
      else if (reader.take(/^\|/)) pieces.push('|');
      else pieces.push(...this.#quantified(this.#atom()));
    }
    return pieces;
  }

  #atom(): Piece[] {
    const reader = this.#reader;
    if (reader.sees(/^[*+?]/)) reader.malformed('a quantifier has nothing to repeat');
    if (reader.sees(/^\{/)) return ['(?:)'];
    if (reader.take(/^\(/)) return this.#group();
    const boundary = takeBoundary(reader);
    if (boundary) return [boundary];
    this.#heedsCase ||= !reader.has('i');
    const group = this.#takeReference();
    if (group === undefined) return [takeCharacterSet(reader).source];
    this.needsIgnoreCase ||= reader.has('i');
    return [{ repeats: group }];
  }

  #takeReference(): number | undefined {
    const reader = this.#reader;
    const name = reader.take(/^\\k<(\w+)>/)?.[1];
    if (name) return this.names.get(name) ?? reader.malformed(`no group is called ${name}`);
    const digit = reader.take(/^\\([1-9])/)?.[1];
    if (!digit) return undefined;
    // A second digit counts if there is such a group.
    const mostNext = Math.min(this.groupCount - 10 * Number(digit), 9);
    return Number(digit + ((mostNext >= 0 && reader.take(new RegExp(`^[0-${mostNext}]`))?.[0]) || ''));
  }

  #group(): Piece[] {
    const reader = this.#reader;
    const outerFlags = reader.flags;
    const [, kind, name, flags] = reader.take(/^\?(?:(<?[=!]|>)|<([a-zA-Z][a-zA-Z\d]*)>|([a-zA-Z-]*):)/) ?? [];
    if (flags) this.#changeFlags(flags);
    const number = kind === undefined && flags === undefined ? ++this.groupCount : undefined;
    if (name && this.names.has(name)) reader.malformed(`two groups are called ${name}`);
    if (name) this.names.set(name, this.groupCount);
    const looksBehind = Number(kind?.startsWith('<') === true);
    this.#lookbehinds += looksBehind;
    const contents = this.#alternatives();
    this.#lookbehinds -= looksBehind;
    if (!reader.take(/^\)/)) reader.malformed('a ( is not closed');
    reader.flags = outerFlags;
    if (number) return [{ opens: number }, ...contents, ')'];
    if (kind === '>') return this.#atomic(contents);
    return kind ? [`(?:(?${kind}`, ...contents, '))'] : ['(?:', ...contents, ')'];
  }

  #quantified(atom: Piece[]): Piece[] {
    const reader = this.#reader;
    const [quantifier, least, most] = reader.take(/^(?:[*+?]|\{(\d+)(?:,(\d*))?\})/) ?? [];
    if (!quantifier) return reader.sees(/^\{/) ? reader.malformed('a { starts no count') : atom;
    if (most && Number(most) < Number(least)) reader.malformed(`${quantifier} runs backwards`);
    const manner = reader.take(/^[?+]/)?.[0];
    // JavaScript skips an optional group that would match nothing, where Java captures the empty text.
    const isOptionalGroup = quantifier === '?' && atom.length > 1;
    if (manner === '?') return isOptionalGroup ? ['(?:|', ...atom, ')'] : [...atom, `${quantifier}?`];
    const greedy = isOptionalGroup ? ['(?:', ...atom, '|)'] : [...atom, quantifier];
    return manner === '+' ? this.#atomic(greedy) : greedy;
  }

  /** A lookahead never backtracks, and the reference then consumes what it saw. */
  #atomic(contents: Piece[]): Piece[] {
    if (this.#lookbehinds > 0) this.#reader.unsupported('an atomic group or possessive quantifier in a lookbehind');
    const group = Symbol();
    return ['(?:(?=', { opens: group }, ...contents, '))', { repeats: group }, ')'];
  }

  #changeFlags(change: string): void {
    const reader = this.#reader;
    if (!/^[idmsuxUc]*(-[idmsuxUc]*)?$/.test(change)) reader.malformed(`(?${change}) has an unknown flag`);
    const [on, off = ''] = change.replaceAll('U', 'Uu').split('-');
    if (on.includes('c')) reader.unsupported('the flag c');
    reader.flags = [...reader.flags, ...on].filter((flag) => !off.includes(flag)).join('');
  }
}
