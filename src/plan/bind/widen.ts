// Some steps need a schema, or columns that their input does not have. They get a wider input, and the rows are
// put back as they were afterwards.
import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { type Expression, fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import { rewrite } from '../../expressions/traverse.ts';
import { nameOf } from '../../schema/arrow-fields.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { type BoundNode, schemaOf } from '../bound-plan.ts';
import { column, project } from '../projection.ts';
import { callsAsync, hoistAsyncCalls } from './hoist-async.ts';

export interface Widened {
  readonly node: BoundNode;
  /** The expressions, for the rows of `node`. */
  readonly expressions: readonly Expression[];
  /** The schema before, whose columns come first. If it is unknown, the first column holds the whole row. */
  readonly original: Schema;
}

/** Makes the expressions fit for an operator: none calls an async UDF, and with `needsSchema` the input has one. */
export function widen(input: BoundNode, expressions: readonly Expression[], needsSchema = false): Widened {
  const original = schemaOf(input);
  const awaits = expressions.some(callsAsync);
  const wrapped =
    isUnknown(original) && (needsSchema || awaits) ? wrap(input, expressions) : { node: input, expressions };
  return { ...(awaits ? hoistAsyncCalls(wrapped.node, wrapped.expressions) : wrapped), original };
}

/** The items that give the original row back, from rows in which the widened one starts at `offset`. */
export function originalItems({ original }: Widened, offset = 0, prefix?: string): GenerateItem[] {
  if (isUnknown(original)) return [{ expression: fieldNode(offset), flatten: true }];
  return original.fields.map((field, position) => {
    const name = nameOf(field);
    const prefixed = name === undefined || prefix === undefined ? name : `${prefix}::${name}`;
    return { expression: fieldNode(offset + position), as: [{ name: prefixed }] };
  });
}

export function isWidened({ node, original }: Widened): boolean {
  return schemaOf(node) !== original;
}

/** The rows of a step that keeps its columns, as they were before they were widened. */
export function restored(step: BoundNode, widened: Widened): BoundNode {
  return isWidened(widened) ? project(step, originalItems(widened)) : step;
}

/** The row as one open tuple, and a column for each part of the expressions that reads it. */
function wrap(input: BoundNode, expressions: readonly Expression[]): Omit<Widened, 'original'> {
  const items = [column(asValue({ kind: 'range', from: 0 }))];
  const lift = (node: Expression, depth: number): Expression | undefined => {
    const spreads = 'operands' in node && node.operands.some(({ kind }) => kind === 'range');
    if (depth !== 0 || !(node.kind === 'field' || node.kind === 'range' || spreads)) return undefined;
    if (!callsAsync(node)) return fieldNode(items.push(column(asValue(node))) - 1);
    const message = 'without a schema, an async UDF cannot be called beside or with a range that has no end.';
    throw new PigpipeError('UNSUPPORTED', message, { at: node.at });
  };
  const lifted = expressions.map((expression) => rewrite(expression, lift));
  return { node: { kind: 'foreach', inputs: [input], items }, expressions: lifted };
}

/** As an item, an open range would be spread out. */
export function asValue(expression: Expression): Expression {
  return expression.kind === 'range' ? { kind: 'tuple', operands: [expression] } : expression;
}
