// \d, \p{Alpha} and their kin, as java.util.regex.Pattern defines them.
import { type CharacterSet, complement, listed } from './character-set.ts';
import type { PatternReader } from './pattern-reader.ts';

const CASED = '\\p{Lowercase}\\p{Uppercase}\\p{Lt}';
const VISIBLE = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';

/** Each for ASCII, and under the flag U. */
const POSIX: Record<string, readonly [string, string]> = {
  Lower: ['a-z', '\\p{Lowercase}'],
  Upper: ['A-Z', '\\p{Uppercase}'],
  ASCII: ['\\x00-\\x7f', '\\x00-\\x7f'],
  Alpha: ['a-zA-Z', '\\p{Alphabetic}'],
  Digit: ['0-9', '\\p{Nd}'],
  Alnum: ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}'],
  Punct: ['!-/:-@\\[-`{-~', '\\p{P}'],
  Graph: ['!-~', VISIBLE],
  Print: [' -~', `${VISIBLE}\\p{Zs}`],
  Blank: [' \\t', '\\p{Zs}\\t'],
  Cntrl: ['\\x00-\\x1f\\x7f', '\\p{Cc}'],
  XDigit: ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}'],
  Space: [' \\t-\\r', '\\p{White_Space}'],
};

export const UNICODE_WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
export const LINE_BREAKS = '\\n-\\r\\x85\\u2028\\u2029';
const HORIZONTAL_SPACE = ' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000';

const SHORTHANDS: Record<string, readonly [string, string]> = {
  d: POSIX.Digit,
  s: POSIX.Space,
  w: ['a-zA-Z0-9_', UNICODE_WORD],
  h: [HORIZONTAL_SPACE, HORIZONTAL_SPACE],
  v: [LINE_BREAKS, LINE_BREAKS],
};

/** After `Is`, in any case. */
const PROPERTIES: Record<string, string> = {
  alphabetic: '\\p{Alphabetic}',
  assigned: '\\p{Assigned}',
  control: '\\p{Cc}',
  hexdigit: POSIX.XDigit[1],
  ideographic: '\\p{Ideographic}',
  joincontrol: '\\p{Join_Control}',
  letter: '\\p{L}',
  lowercase: '\\p{Lowercase}',
  noncharactercodepoint: '\\p{Noncharacter_Code_Point}',
  punctuation: '\\p{P}',
  titlecase: '\\p{Lt}',
  uppercase: '\\p{Uppercase}',
  whitespace: '\\p{White_Space}',
  word: UNICODE_WORD,
};

const JAVA_CLASSES: Record<string, string> = {
  all: '\\p{Any}',
  L1: '\\x00-\\xff',
  LD: '\\p{L}\\p{Nd}',
  javaAlphabetic: '\\p{Alphabetic}',
  javaDefined: '\\p{Assigned}',
  javaDigit: '\\p{Nd}',
  javaIdeographic: '\\p{Ideographic}',
  javaISOControl: '\\p{Cc}',
  javaLetter: '\\p{L}',
  javaLetterOrDigit: '\\p{L}\\p{Nd}',
  javaLowerCase: '\\p{Lowercase}',
  javaMirrored: '\\p{Bidi_Mirrored}',
  javaSpaceChar: '\\p{Z}',
  javaTitleCase: '\\p{Lt}',
  javaUpperCase: '\\p{Uppercase}',
  javaWhitespace: '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000',
};

/** JavaScript knows no blocks. These are the ones in common use. */
const BLOCKS: Record<string, string> = {
  basiclatin: '\\x00-\\x7f',
  latin1supplement: '\\x80-\\xff',
  latinextendeda: '\\u0100-\\u017f',
  latinextendedb: '\\u0180-\\u024f',
  combiningdiacriticalmarks: '\\u0300-\\u036f',
  greek: '\\u0370-\\u03ff',
  cyrillic: '\\u0400-\\u04ff',
  hebrew: '\\u0590-\\u05ff',
  arabic: '\\u0600-\\u06ff',
  devanagari: '\\u0900-\\u097f',
  thai: '\\u0e00-\\u0e7f',
  generalpunctuation: '\\u2000-\\u206f',
  currencysymbols: '\\u20a0-\\u20cf',
  cjksymbolsandpunctuation: '\\u3000-\\u303f',
  hiragana: '\\u3040-\\u309f',
  katakana: '\\u30a0-\\u30ff',
  cjkunifiedideographs: '\\u4e00-\\u9fff',
  hangulsyllables: '\\uac00-\\ud7af',
  halfwidthandfullwidthforms: '\\uff00-\\uffef',
  emoticons: '\\u{1f600}-\\u{1f64f}',
};

export function takeNamedClass(reader: PatternReader): CharacterSet | undefined {
  const token = reader.take(/^\\(?:([dswhv])|(p)(?:\{([^}]*)\}|([^{])))/i);
  if (!token) return undefined;
  const letter = token[1] ?? token[2];
  const members = SHORTHANDS[letter.toLowerCase()]?.[Number(reader.has('U'))] ?? named(reader, token[3] ?? token[4]);
  const set = listed(reader.has('i') ? inEitherCase(members) : members);
  return letter === letter.toLowerCase() ? set : complement(set);
}

function named(reader: PatternReader, spelling: string): string {
  const [, prefix = '', name] = /^(Is|In|\w+=)?(.*)/s.exec(spelling) as RegExpExecArray;
  if (/^(In|blk=|block=)$/i.test(prefix)) {
    return entryOf(BLOCKS, name.replace(/[ _-]/g, '').toLowerCase()) ?? reader.unsupported(`the block ${name}`);
  }
  const isProperty = prefix === 'Is';
  const members =
    (isProperty ? entryOf(PROPERTIES, name.replaceAll('_', '').toLowerCase()) : undefined) ??
    entryOf(POSIX, name)?.[Number(isProperty || reader.has('U'))] ??
    entryOf(JAVA_CLASSES, name) ??
    (/^[A-Z][a-zC]?$/.test(name) ? known(`\\p{gc=${name}}`) : undefined) ??
    (prefix && /^\w+$/.test(name) ? known(`\\p{sc=${titled(name)}}`) : undefined);
  if (members === undefined && name.startsWith('java')) reader.unsupported(`\\p{${name}}`);
  return members ?? reader.malformed(`no class is called ${spelling}`);
}

function inEitherCase(members: string): string {
  if (members === 'a-z' || members === 'A-Z') return 'a-zA-Z';
  if (/^\\p\{gc=L[ult]\}$/.test(members)) return '\\p{LC}';
  return /^\\p\{(Lowercase|Uppercase|Lt)\}$/.test(members) ? CASED : members;
}

function entryOf<Entry>(table: Record<string, Entry>, name: string): Entry | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

function titled(name: string): string {
  return name.toLowerCase().replace(/(?<=^|_)./g, (initial) => initial.toUpperCase());
}

function known(property: string): string | undefined {
  try {
    return new RegExp(property, 'u').source;
  } catch {
    return undefined;
  }
}
