import { getBit } from '../../columns/bitmap.ts';
import { toJavaScript } from '../../columns/rows.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { kindOf, scalarField } from '../../schema/arrow-fields.ts';
import { commonKind } from '../../schema/pig-type.ts';
import { planDeclaration } from '../cast.ts';
import { coerce, converted } from '../coerce.ts';
import type { Evaluation, Evaluator } from '../evaluator.ts';
import type { Call } from './user-call.ts';

export function refuseArguments({ name, at }: Call, problem: string): never {
  throw new PigpipeError('TYPE_MISMATCH', `the function ${quote(name)} ${problem}`, { at });
}

/** As for a built-in function, a number widens and a bytearray takes any type. */
export function castToParameters(call: Call, operands: readonly Evaluator[]): readonly Evaluator[] {
  const parameters = call.udf?.parameters;
  if (!parameters) return operands;
  if (operands.some(({ spreads }) => spreads)) {
    refuseArguments(call, 'has "parameters", so it cannot take a range of rows that have no schema.');
  }
  if (operands.length !== parameters.length) {
    const expected = `${parameters.length} argument${parameters.length === 1 ? '' : 's'}`;
    refuseArguments(call, `takes ${expected}, not ${operands.length}.`);
  }
  return operands.map((operand, index) => {
    const [given, type] = [kindOf(operand.field), parameters[index]];
    if (commonKind(given, type.kind) !== type.kind) {
      refuseArguments(call, `takes ${type.kind} as argument ${index + 1}, not ${given}. Cast it.`);
    }
    return type.kind === 'bytearray'
      ? coerce(operand, scalarField('bytearray'), call.at)
      : converted(operand, planDeclaration(operand.field, type, call.at), call.at);
  });
}

/** Gives each row's arguments as JavaScript values, or nothing for a row that is not wanted. */
export function argumentsOf(
  operands: readonly Evaluator[],
  evaluation: Evaluation,
): (row: number) => unknown[] | undefined {
  const { wanted } = evaluation;
  const columns = operands.map((operand) => toJavaScript(operand.evaluate(evaluation), operand.field));
  const valuesAt = operands.some(({ spreads }) => spreads)
    ? (row: number): unknown[] =>
        columns.flatMap((values, index) => (operands[index].spreads ? Object.values(values[row] ?? {}) : [values[row]]))
    : (row: number): unknown[] => columns.map((values) => values[row]);
  return (row) => (!wanted || getBit(wanted, row) ? valuesAt(row) : undefined);
}
