import { didYouMean } from '../../errors/did-you-mean.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { Evaluator } from '../evaluator.ts';
import type { ExpressionOf } from '../expression.ts';
import { AGGREGATE_FUNCTIONS, aggregateOfClass } from './aggregates.ts';
import { ASSERTION_FUNCTIONS } from './assertion.ts';
import { BAG_FUNCTIONS } from './bags.ts';
import { COVARIANCE_FUNCTIONS } from './covariance.ts';
import { DATETIME_FUNCTIONS } from './datetimes.ts';
import type { BuiltIn } from './declaration.ts';
import { GENERATOR_FUNCTIONS } from './generators.ts';
import { INVOKER_FUNCTIONS } from './invokers.ts';
import { MAP_FUNCTIONS } from './maps.ts';
import { MATH_FUNCTIONS } from './math.ts';
import { NOW_BUILT_IN, PIGGYBANK_FUNCTIONS, PIGGYBANK_PACKAGE } from './piggybank.ts';
import { SEARCHING_FUNCTIONS } from './searching.ts';
import { SIZE_FUNCTIONS } from './size.ts';
import { STRING_FUNCTIONS } from './strings.ts';
import { TUPLE_FUNCTIONS } from './tuples.ts';

/** Pig's built-in functions, by Pig's names. */
export const FUNCTIONS = {
  ...AGGREGATE_FUNCTIONS,
  ...MATH_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...SEARCHING_FUNCTIONS,
  ...SIZE_FUNCTIONS,
  ...DATETIME_FUNCTIONS,
  ...COVARIANCE_FUNCTIONS,
  ...GENERATOR_FUNCTIONS,
  ...INVOKER_FUNCTIONS,
  ...ASSERTION_FUNCTIONS,
  ...TUPLE_FUNCTIONS,
  ...BAG_FUNCTIONS,
  ...MAP_FUNCTIONS,
};

const PACKAGE = /^org\.apache\.pig\.builtin\./;

export function findBuiltIn(name: string): BuiltIn | undefined {
  if (name.startsWith(PIGGYBANK_PACKAGE)) return findInPiggybank(name.slice(PIGGYBANK_PACKAGE.length));
  const shortName = name.replace(PACKAGE, '');
  return Object.hasOwn(FUNCTIONS, shortName)
    ? FUNCTIONS[shortName as keyof typeof FUNCTIONS]
    : aggregateOfClass(shortName);
}

function findInPiggybank(name: string): BuiltIn | undefined {
  if (Object.hasOwn(PIGGYBANK_FUNCTIONS, name)) return PIGGYBANK_FUNCTIONS[name];
  const builtInName = NOW_BUILT_IN.get(name);
  return builtInName === undefined ? undefined : findBuiltIn(builtInName);
}

export function compileBuiltIn(call: ExpressionOf<'call'>, operands: readonly Evaluator[]): Evaluator {
  const builtIn = findBuiltIn(call.name);
  if (!builtIn) throw unknownFunction(call);
  return builtIn.compile(operands, call);
}

/** `others` are the names that the user has supplied. */
export function unknownFunction(
  { name, at }: Pick<ExpressionOf<'call'>, 'name' | 'at'>,
  others: readonly string[] = [],
): PigpipeError {
  const shortName = name.slice(name.lastIndexOf('.') + 1);
  const names = [...others, ...Object.keys(FUNCTIONS)];
  const suggestions = [name, shortName].map((each) => didYouMean(each, names));
  const contributed = Object.keys(PIGGYBANK_FUNCTIONS).find((each) => each.split('.').at(-1) === shortName);
  const nearest = contributed
    ? ` Did you mean ${PIGGYBANK_PACKAGE}${contributed}?`
    : (suggestions.find((sentence) => sentence.endsWith('?')) ?? '');
  const supply = `To supply it in JavaScript: REGISTER './udfs.js' AS my; and call ${quote(`my.${shortName}`)}.`;
  return new PigpipeError('BAD_NAME', `no function ${quote(name)}.${nearest} ${supply}`, { at });
}
