import { SHAPE_TEXT, SHAPE_TIME } from '../../../kernels/constants.ts';
import { timeReader } from '../../text/date-format.ts';
import { timesBy } from '../log-times.ts';
import { SPELLINGS, type Variable } from './variables.ts';

const SHORTHANDS: Record<string, string> = {
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  R: '%H:%M',
  D: '%m/%d/%y',
  r: '%I:%M:%S %p',
  h: '%b',
};

/** ToDate's letters for each conversion, and the least that it writes. `_m` and `_u` are Apache's fractions of a second. */
const CONVERSIONS: Record<string, readonly [letters: string, leastWidth: number]> = {
  Y: ['yyyy', 4],
  y: ['yy', 2],
  m: ['MM', 2],
  b: ['MMM', 3],
  B: ['MMMM', 3],
  d: ['dd', 2],
  e: ['d', 2],
  j: ['DDD', 3],
  a: ['EEE', 3],
  A: ['EEEE', 6],
  H: ['HH', 2],
  I: ['hh', 2],
  p: ['a', 2],
  M: ['mm', 2],
  S: ['ss', 2],
  _m: ['SSS', 3],
  _u: ['SSSSSS', 6],
  z: ['Z', 5],
  Z: ['z', 3],
};

/** `%{…}t`. It is a datetime if it has a whole date, and otherwise text. */
export function strftimeVariable(format: string): Variable {
  if (format === '%s') return { ...SPELLINGS.seconds, name: 'time', column: 'time' };
  const pieces = format.replace(/%(.)/g, (whole, letter) => SHORTHANDS[letter] ?? whole).split(/%(_[mu]|.)/);
  const conversions = pieces.map((piece, index) => (index % 2 === 0 ? literal(piece) : CONVERSIONS[piece]));
  const leastWidth = conversions.reduce((sum, conversion) => sum + (conversion?.[1] ?? 0), 0);
  const has = (letters: string): boolean => pieces.some((piece, index) => index % 2 === 1 && letters.includes(piece));
  const isWhole = conversions.every(Boolean) && has('Yy') && (has('j') || (has('mbB') && has('de')));
  const shape = /^%[YymdjHIFTRD]/.test(format) && conversions.every(Boolean) ? SHAPE_TIME : SHAPE_TEXT;
  const parse = isWhole ? timesBy(timeReader(conversions.map(([letters]) => letters).join(''))) : undefined;
  return { name: 'time', column: 'time', type: isWhole ? 'datetime' : 'chararray', shape, leastWidth, parse };
}

function literal(text: string): readonly [string, number] {
  return [text.replaceAll("'", "''").replace(/[a-z]+/gi, "'$&'"), Buffer.byteLength(text)];
}
