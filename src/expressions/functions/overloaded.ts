import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { kindOf, scalarField } from '../../schema/arrow-fields.ts';
import { isDynamic } from '../../schema/nested-fields.ts';
import { castTo } from '../cast.ts';
import type { Evaluator } from '../evaluator.ts';
import type { ExpressionOf } from '../expression.ts';
import { compileOverload } from './compile-overload.ts';
import type { BuiltIn, Signature } from './declaration.ts';
import { bestMatches, cannotTake, parameterAt, spellSignature } from './match-overload.ts';
import type { Overload } from './overload.ts';
import { compileSpread } from './spread.ts';

/** The types alone, so that a table of functions has a type that is short to write out. */
type SignaturesOf<Overloads extends readonly Overload[]> = {
  readonly [Position in keyof Overloads]: Overloads[Position] extends {
    parameters: infer Parameters extends Signature['parameters'];
    result: infer Result extends Signature['result'];
  }
    ? Overloads[Position] extends { rest: infer Rest extends Signature['result'] }
      ? { readonly parameters: Parameters; readonly rest: Rest; readonly result: Result }
      : { readonly parameters: Parameters; readonly result: Result }
    : never;
};

/** Declares a function by its overloads. */
export function overloaded<const Overloads extends readonly Overload[]>(
  summary: string,
  ...overloads: Overloads
): BuiltIn<SignaturesOf<Overloads>> {
  return {
    summary,
    signatures: overloads as readonly Signature[] as SignaturesOf<Overloads>,
    compile(operands, call) {
      if (!operands.some(({ spreads }) => spreads)) return compileBest(overloads, operands, call);
      return compileSpread(overloads, operands, (spelled) =>
        compileBest(overloads, spelled, { ...call, operands: [] }),
      );
    },
  };
}

function compileBest(
  overloads: readonly Overload[],
  operands: readonly Evaluator[],
  call: ExpressionOf<'call'>,
): Evaluator {
  const kinds = operands.map(({ field }) => kindOf(field));
  const matches = bestMatches(overloads, kinds);
  if (matches.length !== 1) {
    const given = `(${kinds.join(', ')})`;
    const message =
      matches.length === 0
        ? cannotTake(call.name, kinds, overloads)
        : `${call.name} could take ${given} as ${matches.map(spellSignature).join(' or ')}. Cast the arguments.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at: call.at });
  }
  const [match] = matches;
  const cast = operands.map((operand, position) => {
    const kind = match.castsTo?.[position] ?? parameterAt(match, position) ?? 'any';
    if (kind === 'bytearray' && isDynamic(operand.field) && !match.options.keepsDynamic) return asBytes(operand);
    return kind === 'any' ? operand : castTo(operand, kind, call.at);
  });
  return compileOverload(match, cast, call);
}

function asBytes(dynamic: Evaluator): Evaluator {
  const [text, field] = [castTo(dynamic, 'chararray'), scalarField('bytearray')];
  return { field, evaluate: (evaluation) => text.evaluate(evaluation).clone(field.type) };
}
