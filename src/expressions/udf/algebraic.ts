// An aggregate in three parts: each tuple starts a state, states merge, and the last one gives the result.
import type { Field } from 'apache-arrow';
import { columnsOf } from '../../columns/batch.ts';
import { bitmapOf, getBit } from '../../columns/bitmap.ts';
import { makeColumn, offsetsOf } from '../../columns/column.ts';
import { listColumn, ownersOf, rowsOfTuples } from '../../columns/lists.ts';
import { kindOf, renamed } from '../../schema/arrow-fields.ts';
import { bagField, elementOf, isOpenTuple, membersOf, schemaOfTuple, tupleField } from '../../schema/nested-fields.ts';
import type { Evaluator } from '../evaluator.ts';
import { type Expression, fieldNode } from '../expression.ts';
import type { Algebra } from '../functions/declaration.ts';
import { castToParameters, refuseArguments } from './arguments.ts';
import { compilePerRow } from './per-row.ts';
import type { UdfOf } from './udf.ts';
import { type Call, UserCall } from './user-call.ts';

export function algebraOfUdf(call: Call, bag: Field): Algebra {
  const tuple = elementOf(bag);
  const members: Expression[] = isOpenTuple(tuple)
    ? [{ kind: 'range', from: 0 }]
    : membersOf(tuple).map((_, position) => fieldNode(position));
  const phaseOf = (phase: Call['phase'], operands: readonly Expression[]): Expression => ({ ...call, phase, operands });
  return {
    states: [{ initial: phaseOf('initial', members), reducer: phaseOf('intermediate', [fieldNode(0)]) }],
    final: (states) => phaseOf('final', states),
  };
}

export function compileAlgebraic(call: Call, udf: UdfOf<'algebraic'>, operands: readonly Evaluator[]): Evaluator {
  const initial = (members: readonly Evaluator[]): Evaluator =>
    compilePerRow(new UserCall(call, udf.initial, udf.state), castToParameters(call, members));
  const intermediate = (states: Evaluator): Evaluator =>
    compilePerRow(new UserCall(call, udf.intermediate, udf.state), [states], statesToMerge);
  const final = (state: Evaluator): Evaluator =>
    compilePerRow(new UserCall(call, udf.final, udf.returns), [state], (values) =>
      values[0] === null ? undefined : values,
    );

  if (call.phase === 'initial') return initial(operands);
  if (call.phase) return call.phase === 'final' ? final(operands[0]) : intermediate(operands[0]);
  if (operands.length !== 1 || kindOf(operands[0].field) !== 'bag') {
    refuseArguments(call, "is an aggregate, so it takes one bag, such as a group's rows.");
  }
  return final(intermediate(mapTuples(operands[0], initial)));
}

function statesToMerge([bag]: unknown[]): unknown[] | undefined {
  const states = ((bag ?? []) as object[]).map((tuple) => Object.values(tuple)[0]).filter((state) => state !== null);
  return states.length > 0 ? [states] : undefined;
}

/** A bag of what an evaluator of a tuple's members gives for each tuple. */
function mapTuples(bag: Evaluator, compile: (members: readonly Evaluator[]) => Evaluator): Evaluator {
  const spreads = isOpenTuple(elementOf(bag.field));
  const schema = schemaOfTuple(elementOf(bag.field));
  const mapped = compile(
    schema.fields.map((field, position) => ({ field, spreads, evaluate: ({ batch }) => columnsOf(batch)[position] })),
  );
  const field = bagField(tupleField([renamed(mapped.field, undefined, 0)]));
  return {
    field,
    evaluate(evaluation) {
      const bags = bag.evaluate(evaluation);
      const [owners, rows] = [ownersOf(offsetsOf(bags)), evaluation.wanted];
      const wanted = rows && bitmapOf(owners.length, (element) => getBit(rows, owners[element]));
      const values = mapped.evaluate({ ...evaluation, batch: rowsOfTuples(bags.children[0], schema), wanted });
      return listColumn(
        field,
        offsetsOf(bags),
        makeColumn(elementOf(field).type, owners.length, { children: [values] }),
      );
    },
  };
}
