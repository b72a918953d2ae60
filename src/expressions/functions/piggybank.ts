// The functions of Pig's contributed library that scripts use most, by their names within its package.
import type { BuiltIn } from './declaration.ts';
import { PIGGYBANK_BAGS } from './piggybank/bags.ts';
import { PIGGYBANK_DATES } from './piggybank/dates.ts';
import { PIGGYBANK_MATH } from './piggybank/math.ts';
import { PIGGYBANK_STRINGS } from './piggybank/strings.ts';

export const PIGGYBANK_PACKAGE = 'org.apache.pig.piggybank.evaluation.';

export const PIGGYBANK_FUNCTIONS: Readonly<Record<string, BuiltIn>> = {
  ...PIGGYBANK_BAGS,
  ...PIGGYBANK_STRINGS,
  ...PIGGYBANK_MATH,
  ...PIGGYBANK_DATES,
};

const underTheSameNames = (group: string, names: string): [string, string][] =>
  names.split(' ').map((name) => [`${group}.${name}`, name]);

/** Those that Pig has since built in, and their names there. */
export const NOW_BUILT_IN: ReadonlyMap<string, string> = new Map([
  ...underTheSameNames(
    'math',
    'ABS ACOS ASIN ATAN CBRT CEIL COS COSH EXP FLOOR LOG LOG10 RANDOM ROUND SIN SINH SQRT TAN TANH',
  ),
  ...underTheSameNames('stats', 'COR COV'),
  ...underTheSameNames('string', 'INDEXOF LOWER REPLACE SUBSTRING UPPER'),
  ['string.LASTINDEXOF', 'LAST_INDEX_OF'],
  ['string.LcFirst', 'LCFIRST'],
  ['string.UcFirst', 'UCFIRST'],
  ['string.RegexExtract', 'REGEX_EXTRACT'],
  ['string.RegexExtractAll', 'REGEX_EXTRACT_ALL'],
  ['string.Split', 'STRSPLIT'],
  ['string.Trim', 'TRIM'],
  ['util.ToBag', 'TOBAG'],
  ['util.ToTuple', 'TOTUPLE'],
  ['util.Top', 'TOP'],
]);
