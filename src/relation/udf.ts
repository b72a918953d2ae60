import type { Expression } from '../expressions/expression.ts';
import { defineUdf } from '../expressions/udf/define-udf.ts';
import type { Udf } from '../expressions/udf/udf.ts';
import { checkOptions } from './arguments.ts';
import type { Argument } from './expr.ts';
import { exprOf, nodeOf } from './expr-node.ts';
import type { AggregateUdf, BatchUdf, RowUdf, TypeTexts, UserFunction } from './udf-types.ts';
import { noteCondition } from './unused-conditions.ts';

const MEMBERS = [
  ...['name', 'parameters', 'returns'],
  ...['perRow', 'concurrency', 'perBatch'],
  ...['state', 'initial', 'intermediate', 'final'],
];

/**
 * A JavaScript function for use in expressions. It is called for each row; or for each batch, with Arrow vectors; or
 * it is an aggregate of a bag, which need never be built.
 */
export function udf<
  const Returns extends string,
  const Takes extends TypeTexts = undefined,
  const State extends string = never,
>(
  definition: RowUdf<Takes, Returns> | BatchUdf<Takes, Returns> | AggregateUdf<Takes, State, Returns>,
): UserFunction<[State] extends [never] ? Takes : ['{}'], Returns>;
export function udf(definition: { readonly name?: string; readonly perRow?: { name: string } }): unknown {
  checkOptions('udf', definition, MEMBERS);
  const { name: given, ...members } = definition;
  const ownName = definition.perRow?.name === 'perRow' ? undefined : definition.perRow?.name;
  const name = String(given || ownName || 'udf');
  // A script that registers the function reads its definition from it.
  return Object.assign(callerOfUdf(name, defineUdf(definition, name)), members);
}

export function callerOfUdf(name: string, defined: Udf): (...operands: Argument[]) => unknown {
  return (...operands) => {
    const node: Expression = { kind: 'call', name, udf: defined, operands: operands.map(nodeOf) };
    return exprOf(defined.returns.kind === 'boolean' ? noteCondition(node) : node);
  };
}
