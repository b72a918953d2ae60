import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { compileTuple } from '../construct.ts';
import type { Evaluator } from '../evaluator.ts';
import type { ExpressionOf } from '../expression.ts';
import { collectionFunction } from './collection-function.ts';
import { BadArgument } from './overload.ts';
import { compileJavaPattern, firstMatch } from './regex/java-pattern.ts';
import { compileDimensions, cubeLevels, rollupLevels } from './tuple-dimensions.ts';

function pluck(operands: readonly Evaluator[], { name, settings = [], at }: ExpressionOf<'call'>): Evaluator {
  const [prefix, keepsMatches = 'true'] = settings;
  if (prefix === undefined || operands.some(({ spreads }) => spreads)) {
    const message = `${name} takes fields that have names, and needs a prefix: DEFINE Pluck PluckTuple('a::');`;
    throw new PigpipeError('INVALID_ARGUMENT', message, { at });
  }
  const fits = wholeMatcher(prefix);
  const matches = (field: string | undefined): boolean =>
    field !== undefined && (field.startsWith(prefix) || fits(field));
  const kept = operands.filter((operand) => matches(operand.name) === (keepsMatches.toLowerCase() === 'true'));
  return { ...compileTuple(kept), name: 'plucked' };
}

/** A prefix need not be a valid pattern. */
function wholeMatcher(source: string): (text: string) => boolean {
  try {
    const pattern = compileJavaPattern(source, { whole: true });
    return (text) => firstMatch(pattern, text) !== null;
  } catch (error) {
    if (error instanceof BadArgument) return () => false;
    throw error;
  }
}

export const TUPLE_FUNCTIONS = {
  TOTUPLE: collectionFunction(
    'A tuple of the arguments, under their names.',
    [{ parameters: [], rest: 'any', result: 'tuple' }],
    compileTuple,
  ),
  PluckTuple: collectionFunction(
    "A tuple of the arguments whose names start with, or match, the text that DEFINE gives; after a second setting of `'false'`, of the others.",
    [{ parameters: [], rest: 'any', result: 'tuple' }],
    pluck,
  ),
  CubeDimensions: collectionFunction(
    'A bag with a tuple for each subset of the arguments. The others are null, or the text that DEFINE gives.',
    [{ parameters: ['any'], rest: 'any', result: 'bag' }],
    (operands, call) => compileDimensions(operands, call, cubeLevels),
  ),
  RollupDimensions: collectionFunction(
    'A bag with a tuple for each leading run of the arguments. The others are null, or the text that DEFINE gives.',
    [{ parameters: ['any'], rest: 'any', result: 'bag' }],
    (operands, call) => compileDimensions(operands, call, rollupLevels),
  ),
};
