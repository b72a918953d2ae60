// Checks of what JavaScript callers pass, which no compiler has seen.
import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';

export function refuse(message: string): never {
  throw new PigpipeError('INVALID_ARGUMENT', message);
}

/** Whether a value was written as `{ … }`. An expression was not. */
export function isObjectLiteral(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Refuses a misspelt option, which would otherwise change the result in silence. */
export function checkOptions(verb: string, options: unknown, names: readonly string[]): void {
  if (!isObjectLiteral(options)) refuse(`the options of ${verb} are an object, with any of ${names.join(', ')}.`);
  const stray = Object.keys(options).find((name) => !names.includes(name));
  if (stray === undefined) return;
  const advice = didYouMean(stray, names);
  const mayBeOfFormat = names.includes('options') && !advice.endsWith('?');
  const aside = mayBeOfFormat ? ' A format\'s own go within "options".' : '';
  refuse(`${verb} has no option ${quote(stray)}.${advice}${aside}`);
}

export function checkChoice(option: string, given: unknown, choices: readonly string[]): void {
  if (given === undefined || choices.includes(given as string)) return;
  const spelled = choices.map((choice) => `'${choice}'`);
  const listed = [spelled.slice(0, -1).join(', '), spelled.at(-1)].filter(Boolean).join(' or ');
  refuse(`"${option}" is ${listed}, not ${quote(String(given))}.`);
}

export function checkName(name: unknown): string {
  return typeof name === 'string' ? name : refuse(`a column's name is a string, not this ${typeof name}.`);
}
