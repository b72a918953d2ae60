// What the functions of tuples, bags and maps share: they work on whole columns, and treat nulls in their own ways.
import type { Field } from 'apache-arrow';
import { type Column, makeColumn, offsetsOf, validityOf } from '../../columns/column.ts';
import { listColumn } from '../../columns/lists.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { kindOf, renamed } from '../../schema/arrow-fields.ts';
import { bagField, elementOf, tupleField } from '../../schema/nested-fields.ts';
import { isScalar } from '../../schema/pig-type.ts';
import { castTo } from '../cast.ts';
import { type Evaluator, isRawBytes } from '../evaluator.ts';
import type { BuiltIn, Signature } from './declaration.ts';
import { bestMatches, cannotTake, parameterAt } from './match-overload.ts';

/** Declares a function that compiles itself, once its operands have been checked and cast. */
export function collectionFunction<const Signatures extends readonly Signature[]>(
  summary: string,
  signatures: Signatures,
  compile: BuiltIn['compile'],
): BuiltIn<Signatures> {
  return {
    summary,
    signatures,
    compile(operands, call) {
      const kinds = operands.map(({ field }) => kindOf(field));
      const [match] = bestMatches(signatures, kinds);
      const needsCast = (operand: Evaluator, position: number): boolean =>
        isRawBytes(operand) && !isScalar(parameterAt(match, position) ?? 'any');
      if (!match || operands.some(needsCast))
        throw new PigpipeError('TYPE_MISMATCH', cannotTake(call.name, kinds, signatures), { at: call.at });
      const cast = operands.map((operand, position) => {
        const kind = parameterAt(match, position) ?? 'any';
        return kind === 'any' ? operand : castTo(operand, kind, call.at);
      });
      return compile(cast, call);
    },
  };
}

/** A bag with a tuple of one member for each element of a list. `pick` gives the members from the elements. */
export function bagOfSingles(list: Evaluator, member: Field, pick = (elements: Column): Column => elements): Evaluator {
  const field = bagField(tupleField([renamed(member, undefined, 0)]));
  return {
    field,
    evaluate(evaluation) {
      const lists = list.evaluate(evaluation);
      const members = pick(lists.children[0]);
      const tuples = makeColumn(elementOf(field).type, members.length, { children: [members] });
      return listColumn(field, offsetsOf(lists), tuples, validityOf(lists));
    },
  };
}
