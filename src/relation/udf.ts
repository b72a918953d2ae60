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

/** A JavaScript function for use in expressions, which is called for each row. */
export function udf<const Returns extends string, const Takes extends TypeTexts = undefined>(
  definition: RowUdf<Takes, Returns>,
): UserFunction<Takes, Returns>;
/** One that is called for each batch, with Arrow vectors. */
export function udf<const Returns extends string, const Takes extends TypeTexts = undefined>(
  definition: BatchUdf<Takes, Returns>,
): UserFunction<Takes, Returns>;
/** An aggregate of a bag, which need never be built. */
export function udf<
  const Returns extends string,
  const State extends string,
  const Takes extends TypeTexts = undefined,
>(definition: AggregateUdf<Takes, State, Returns>): UserFunction<['{}'], Returns>;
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
