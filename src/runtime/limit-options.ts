import { didYouMean } from '../errors/did-you-mean.ts';
import { DEFAULT_LIMITS, isSize, type Limits, printLimit } from '../errors/limits.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { MEBIBYTE, parseSize } from '../memory/size.ts';

/** The limits to change. A size may be text, such as `'256MB'`. */
export type LimitOptions = {
  readonly [Name in keyof Limits]?: Name extends `${string}Bytes` ? number | string : number;
};

/** Past these, the kernels run out of addresses, and JavaScript out of stack or of string. */
const CEILINGS: Limits = {
  recordBytes: 500 * MEBIBYTE,
  dataDepth: 1000,
  columns: 10_000_000,
  claimedBytes: 2047 * MEBIBYTE,
  scriptDepth: 1000,
  expandedCharacters: 500_000_000,
};

export function limitsOf({ limits: given = {} }: { readonly limits?: LimitOptions }): Limits {
  if (typeof given !== 'object' || given === null) refuse("limits is an object, such as { recordBytes: '256MB' }.");
  const changes = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(changes.map(([name, value]) => [name, checked(name, value)])) };
}

function checked(given: string, value: number | string): number {
  const names = Object.keys(CEILINGS) as (keyof Limits)[];
  const name = names.find((each) => each === given) ?? refuse(`no limit ${quote(given)}.${didYouMean(given, names)}`);
  const option = `the "limits.${name}" option`;
  const amount = isSize(name) ? parseSize(value, option) : (value as number);
  if (Number.isInteger(amount) && amount >= 1 && amount <= CEILINGS[name]) return amount;
  return refuse(
    `${option} goes from 1 to ${printLimit(name, CEILINGS[name])}, so it cannot be ${quote(String(value))}.`,
  );
}

function refuse(message: string): never {
  throw new PigpipeError('INVALID_ARGUMENT', message);
}
