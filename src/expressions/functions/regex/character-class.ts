import { casedCharacters, foldCase, simpleUpperCase } from '../letter-case.ts';
import { type CharacterSet, complement, intersection, listed, spellCharacter, union } from './character-set.ts';
import { takeNamedClass } from './named-classes.ts';
import type { PatternReader } from './pattern-reader.ts';

/** Something that matches one character: a class in brackets, a named class or a literal. */
export function takeCharacterSet(reader: PatternReader): CharacterSet {
  return takeClass(reader) ?? range(reader, reader.takeCharacter());
}

function takeClass(reader: PatternReader): CharacterSet | undefined {
  const opening = reader.take(/^\[\^?/);
  if (!opening) return takeNamedClass(reader);
  const operands: CharacterSet[][] = [[]];
  // A closing bracket that comes first is a member.
  do {
    if (reader.sees(/^$/)) reader.malformed('a [ is not closed');
    if (reader.take(/^&&/)) operands.push([]);
    else operands[operands.length - 1].push(takeClass(reader) ?? takeRange(reader));
  } while (!reader.take(/^\]/));
  const unions = operands.filter((members) => members.length > 0).map(union);
  if (unions.length === 0) reader.malformed('a class is empty');
  const set = unions.reduce(intersection);
  return opening[0] === '[^' ? complement(set) : set;
}

function takeRange(reader: PatternReader): CharacterSet {
  const first = reader.takeCharacter();
  const last = reader.take(/^-(?![[\]])/) ? reader.takeCharacter() : first;
  return last < first ? reader.malformed('a range runs backwards') : range(reader, first, last);
}

/** JavaScript cannot ignore case in a part of a pattern, or for ASCII alone, so the other cases are listed. */
function range(reader: PatternReader, first: number, last = first): CharacterSet {
  const members = first === last ? spellCharacter(first) : `${spellCharacter(first)}-${spellCharacter(last)}`;
  if (!reader.has('i')) return listed(members);
  const isUnicode = reader.has('u');
  const [least, most] = isUnicode && first === last ? [foldCase(first), foldCase(first)] : [first, last];
  const isWithin = (code: number): boolean => code >= least && code <= most;
  const others = casedCharacters(isUnicode).filter((code) => [foldCase(code), simpleUpperCase(code)].some(isWithin));
  return listed(members + others.map(spellCharacter).join(''));
}
