import { compilePrinter } from '../datetime/print-pattern.ts';
import { memoized } from '../memoized.ts';
import { refusal, type Specifier } from './specifier.ts';

/** The letters that follow %t, as Joda patterns. */
const PATTERNS: Record<string, string | undefined> = {
  H: 'HH',
  I: 'hh',
  k: 'H',
  l: 'h',
  M: 'mm',
  S: 'ss',
  L: 'SSS',
  N: 'SSSSSSSSS',
  p: 'a',
  z: 'Z',
  Z: 'z',
  B: 'MMMM',
  b: 'MMM',
  h: 'MMM',
  A: 'EEEE',
  a: 'EEE',
  C: 'CC',
  Y: 'YYYY',
  y: 'yy',
  j: 'DDD',
  m: 'MM',
  d: 'dd',
  e: 'd',
  R: 'HH:mm',
  T: 'HH:mm:ss',
  r: 'hh:mm:ss a',
  D: 'MM/dd/yy',
  F: 'YYYY-MM-dd',
  c: 'EEE MMM dd HH:mm:ss z YYYY',
};

const printers = memoized(compilePrinter);

export function formatTime(date: Date, specifier: Specifier): string {
  const part = specifier.conversion[1];
  if (part === 's' || part === 'Q') return String(Math.trunc(date.getTime() / (part === 's' ? 1000 : 1)));
  const pattern = PATTERNS[part];
  if (!pattern) throw refusal(specifier, 'is no part of a time');
  const text = printers(pattern)(date);
  return part === 'p' ? text.toLowerCase() : text;
}
