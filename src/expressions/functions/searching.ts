// The functions that take Java's regular expressions, and TOKENIZE.
import { Boxed } from '../../columns/datum.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import { bagField, bareBagField, dynamicField, openTupleField, tupleField } from '../../schema/nested-fields.ts';
import { memoized } from './memoized.ts';
import { BadArgument, type CallSite, NoResult, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';
import { allMatches, compileJavaPattern, firstMatch, type JavaPattern } from './regex/java-pattern.ts';
import { MalformedPattern } from './regex/pattern-reader.ts';
import { compileReplacement } from './regex/replacement.ts';

function patternsOf({ constants }: CallSite, whole: boolean): (pattern: string) => JavaPattern {
  return memoized((pattern) => compileJavaPattern(pattern, { whole }), constants[1]);
}

/** For REPLACE and STRSPLIT, to which a malformed pattern is no failure. */
function lenient<Compiled>(compile: (pattern: JavaPattern) => Compiled): (pattern: string) => Compiled {
  return memoized((pattern) => {
    try {
      return compile(compileJavaPattern(pattern));
    } catch (error) {
      throw error instanceof MalformedPattern ? new NoResult(error.message) : error;
    }
  });
}

function matchesWhole({ call }: CallSite, byDefault: boolean): boolean {
  return call.settings?.length ? call.settings[0].toLowerCase() === 'true' : byDefault;
}

function replace(): (text: string, pattern: string, replacement: string) => string {
  const replacers = lenient((pattern) => memoized((replacement) => compileReplacement(pattern, replacement)));
  return (text, pattern, replacement) => replacers(pattern)(replacement)(text);
}

function extract(site: CallSite): (text: string, pattern: string, group: number) => string | null {
  const patterns = patternsOf(site, matchesWhole(site, false));
  return (text, source, group) => {
    if (group < 0) throw new BadArgument(`there is no group ${group}. The whole match is 0.`);
    const pattern = patterns(source);
    if (group >= pattern.groups.length) throw new NoResult(`the pattern has no group ${group}.`);
    return firstMatch(pattern, text)?.[pattern.groups[group]] ?? null;
  };
}

function extractAll(site: CallSite): (text: string, pattern: string) => (Boxed | null)[] | null {
  const patterns = patternsOf(site, matchesWhole(site, true));
  return (text, source) => {
    const pattern = patterns(source);
    const match = firstMatch(pattern, text);
    return match && pattern.groups.slice(1).map((place) => (match[place] === undefined ? null : boxed(match[place])));
  };
}

function search(site: CallSite): (text: string, pattern: string) => (string | null)[][] | null {
  const patterns = patternsOf(site, false);
  return (text, source) => {
    const pattern = patterns(source);
    const matches = allMatches(pattern, text);
    if (matches.length === 0) return null;
    if (pattern.groups.length < 2) throw new BadArgument('the pattern has no group. Put it in parentheses.');
    return matches.map((match) => [match[pattern.groups[1]] ?? null]);
  };
}

/** Java's `split`: a positive limit caps the pieces, and a limit of 0 drops the empty ones at the end. */
function split(pattern: JavaPattern, text: string, limit: number): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { index, 0: separator } of allMatches(pattern, text)) {
    if (pieces.length === limit - 1) break;
    if (index + separator.length === 0) continue;
    pieces.push(text.slice(start, index));
    start = index + separator.length;
  }
  pieces.push(text.slice(start));
  while (limit === 0 && text !== '' && pieces.at(-1) === '') pieces.pop();
  return pieces;
}

function splitInto<Piece>(wrap: (piece: string) => Piece): {
  prepare(): (text: string, pattern?: string, limit?: number) => Piece[];
} {
  return {
    prepare() {
      const patterns = lenient((pattern) => pattern);
      return (text, pattern = '\\s', limit = 0) => split(patterns(pattern), text, limit).map(wrap);
    },
  };
}

function tokenize(): (text: string, delimiters?: string) => string[][] {
  const tokens = memoized((delimiters) => new RegExp(`[^${delimiters.replace(/[\\\]-]/g, '\\$&')}]+`, 'gu'));
  return (text, delimiters = ' ",()*') => text.match(tokens(delimiters))?.map((token) => [token]) ?? [];
}

/** Pig describes the members as bytearrays, but they stay chararrays. */
const boxed = (text: string): Boxed => new Boxed('chararray', text);
const toTuple = splitInto(boxed);
const toBag = splitInto((piece) => [boxed(piece)]);
const AS_TUPLE = { field: openTupleField(dynamicField()) };
const AS_BAG = { field: bareBagField(dynamicField()) };
const TOKENS = {
  field: bagField(tupleField([scalarField('chararray', 'token')]), 'tuple_of_tokens'),
  name: ({ operands: [{ name }] }: CallSite): string => `bag_of_tokenTuples_from_${name ?? null}`,
};

export const SEARCHING_FUNCTIONS = {
  REPLACE: overloaded(
    'Replaces every match of a pattern. In the replacement, `$1` is a group and a backslash escapes.',
    overload(['chararray', 'chararray', 'chararray'], 'chararray', { prepare: replace }),
  ),
  REGEX_EXTRACT: overloaded(
    "A numbered group of a pattern's first match, or null. Defined with `'true'`, the pattern must match the whole text.",
    overload(['chararray', 'chararray', 'int'], 'chararray', { prepare: extract }),
  ),
  REGEX_EXTRACT_ALL: overloaded(
    "The groups of a pattern that matches the whole text, or null. Defined with `'false'`, those of the first match.",
    overload(['chararray', 'chararray'], 'tuple', { prepare: extractAll }, AS_TUPLE),
  ),
  REGEX_SEARCH: overloaded(
    'The first group of every match of a pattern, as `{(match)}`; null if there is none.',
    overload(
      ['chararray', 'chararray'],
      'bag',
      { prepare: search },
      { field: bagField(tupleField([scalarField('chararray', 'match')])) },
    ),
  ),
  STRSPLIT: overloaded(
    'The pieces between the matches of a pattern, `\\s` by default. A positive limit caps their number; a negative one keeps the empty ones at the end.',
    overload(['chararray'], 'tuple', toTuple, AS_TUPLE),
    overload(['chararray', 'chararray'], 'tuple', toTuple, AS_TUPLE),
    overload(['chararray', 'chararray', 'int'], 'tuple', toTuple, AS_TUPLE),
  ),
  STRSPLITTOBAG: overloaded(
    'Like `STRSPLIT`, with each piece in a tuple of its own.',
    overload(['chararray'], 'bag', toBag, AS_BAG),
    overload(['chararray', 'chararray'], 'bag', toBag, AS_BAG),
    overload(['chararray', 'chararray', 'int'], 'bag', toBag, AS_BAG),
  ),
  TOKENIZE: overloaded(
    'The words between any of the given characters, as `{(token)}`. By default those are the space and `",()*`.',
    overload(['chararray'], 'bag', { prepare: tokenize }, TOKENS),
    overload(['chararray', 'chararray'], 'bag', { prepare: tokenize }, TOKENS),
  ),
};
