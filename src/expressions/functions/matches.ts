import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import type { Evaluator } from '../evaluator.ts';
import type { ExpressionOf } from '../expression.ts';
import { memoized } from './memoized.ts';
import { type CallSite, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';
import { compileJavaPattern } from './regex/java-pattern.ts';

/** What makes Pig hand a pattern to Java. Other constant patterns go to an automaton, whose `.` matches line breaks. */
const NEEDS_JAVA = /\\[\daexucQwWdDsSpPbBAGzZ]|&&|[?*+}][?+]|[$^]|\(\?|\[[^\]]*\[/;
const OTHER_ESCAPES = /\\[^\da-z]/gi;

function prepare({ constants: [, constant] }: CallSite): (text: string, pattern: string) => boolean {
  if (typeof constant !== 'string') {
    const compile = memoized((pattern) => compileJavaPattern(pattern, { whole: true }).regExp);
    return (text, pattern) => compile(pattern).test(text);
  }
  const flags = NEEDS_JAVA.test(constant.replace(OTHER_ESCAPES, '_')) ? '' : 's';
  const { regExp } = compileJavaPattern(constant, { whole: true, flags });
  return (text) => regExp.test(text);
}

const MATCHES = overloaded('', overload(['chararray', 'chararray'], 'boolean', { prepare }));

/** Whether a Java regular expression matches the whole text. */
export function compileMatches({ operands, at }: ExpressionOf<'matches'>, evaluators: readonly Evaluator[]): Evaluator {
  const other = evaluators
    .map(({ field }) => kindOf(field))
    .find((kind) => kind !== 'chararray' && kind !== 'bytearray');
  if (other) throw new PigpipeError('TYPE_MISMATCH', `MATCHES takes chararrays. Cast the ${other} first.`, { at });
  return MATCHES.compile(evaluators, { kind: 'call', name: 'MATCHES', operands, at });
}
