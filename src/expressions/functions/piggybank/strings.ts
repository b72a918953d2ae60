import { bitmapOf } from '../../../columns/bitmap.ts';
import { booleanColumn, type Column } from '../../../columns/column.ts';
import { Boxed, type Datum } from '../../../columns/datum.ts';
import { toValues } from '../../../columns/values.ts';
import { readDouble } from '../../../formats/text/read-number.ts';
import { scalarField } from '../../../schema/arrow-fields.ts';
import type { BuiltIn } from '../declaration.ts';
import { memoized } from '../memoized.ts';
import { BadArgument, type CallSite, overload } from '../overload.ts';
import { overloaded } from '../overloaded.ts';
import { compileJavaPattern, firstMatch } from '../regex/java-pattern.ts';
import { compileReplacement } from '../regex/replacement.ts';

const [FNV_START, FNV_PRIME] = [33_554_467, 16_777_619];
const URL_HOST = /^\s*(?:https?|ftp|file):\/\/(?:[^/?#@]*@)?(\[[^\]]*\]|[^/?#:]*)/i;

/** FNV-1 as piggybank has it: with a start of its own, over signed bytes, and without the result's sign. */
function hash(text: string, modulus = 0): bigint {
  const code = new Int8Array(Buffer.from(text)).reduce((sofar, byte) => Math.imul(sofar, FNV_PRIME) ^ byte, FNV_START);
  return BigInt(modulus > 0 ? Math.abs(code) % modulus : Math.abs(code));
}

function matching({ constants }: CallSite): (text: string, pattern: string) => number {
  const patterns = memoized((pattern) => compileJavaPattern(pattern, { whole: true }), constants[1]);
  return (text, pattern) => (firstMatch(patterns(pattern), text) ? 1 : 0);
}

function replacingEach(): (text: string, replacements: Map<string, Datum>) => string {
  const replacers = memoized((source) => {
    const pattern = compileJavaPattern(source);
    return memoized((replacement) => compileReplacement(pattern, replacement));
  });
  return (text, replacements) =>
    [...replacements].reduce((sofar, [pattern, value]) => {
      const replacement = value instanceof Boxed ? value.value : value;
      if (typeof replacement !== 'string') throw new BadArgument('each replacement must be a chararray.');
      return replacers(pattern)(replacement)(sofar);
    }, text);
}

export const PIGGYBANK_STRINGS = {
  'string.LENGTH': overloaded(
    'The UTF-16 units of a text.',
    overload(['chararray'], 'int', (text) => text.length),
  ),
  'string.Reverse': overloaded(
    'The characters in reverse order.',
    overload(['chararray'], 'chararray', (text) => [...text].reverse().join('')),
  ),
  'string.RegexMatch': overloaded(
    '1 if a pattern matches the whole text, and otherwise 0.',
    overload(['chararray', 'chararray'], 'int', { prepare: matching }),
  ),
  'string.REPLACE_MULTI': overloaded(
    '`REPLACE` for each pattern and replacement in a map, in turn.',
    overload(['chararray', 'map'], 'chararray', { prepare: replacingEach }),
  ),
  'string.HashFNV': overloaded(
    'A 32-bit hash, or its remainder by a positive number.',
    overload(['chararray'], 'long', hash),
    overload(['chararray', 'int'], 'long', hash),
  ),
  'util.apachelogparser.HostExtractor': overloaded(
    "A URL's host in lower case; null for other text.",
    overload(['chararray'], 'chararray', (url) => URL_HOST.exec(url)?.[1].toLowerCase() ?? null),
  ),
  IsNumeric: spelling('digits, perhaps with a minus and a fraction', (text) => /^-?\d+(\.\d+)?$/.test(text)),
  IsInt: spelling('an int', isWholeOf(32)),
  IsLong: spelling('a long', isWholeOf(64)),
  IsFloat: spelling('a float', (text) => readDouble(text) !== null),
  IsDouble: spelling('a double', (text) => readDouble(text) !== null),
};

function isWholeOf(bits: number): (text: string) => boolean {
  return (text) => /^[+-]?0*\d{1,19}$/.test(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text);
}

function spelling(what: string, test: (text: string) => boolean): BuiltIn {
  const columns = ([texts]: readonly Column[]): Column => {
    const values = toValues(texts, scalarField('chararray'));
    return booleanColumn(
      texts.length,
      bitmapOf(texts.length, (row) => values[row] !== null && test(values[row] as string)),
    );
  };
  return overloaded(`Whether a text is ${what}. A null is not.`, overload(['chararray'], 'boolean', { columns }));
}
