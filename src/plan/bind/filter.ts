// The steps that keep some of their rows as they are.
import { Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { compileCondition } from '../../expressions/compile-expression.ts';
import type { Expression } from '../../expressions/expression.ts';
import { columnOf } from '../../expressions/resolve/column-of.ts';
import { resolve } from '../../expressions/resolve/resolve-expression.ts';
import type { Scope } from '../../expressions/resolve/scope.ts';
import { positionsRead, readsOpenRange } from '../../expressions/traverse.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import type { Kind } from '../../schema/pig-type.ts';
import type { BoundNode } from '../bound-plan.ts';
import type { NodeOf } from '../logical-plan.ts';
import { refuseAsync } from './hoist-async.ts';
import type { BoundInput } from './input.ts';
import { restored, widen } from './widen.ts';

export function bindCondition(node: NodeOf<'filter' | 'assert'>, input: BoundInput): BoundNode {
  const condition = resolve(node.condition, input.scope);
  compileCondition(condition, input.scope.schema);
  const widened = widen(input.node, [condition]);
  return restored({ ...node, inputs: [widened.node], condition: widened.expressions[0] }, widened);
}

export function bindLimit(node: NodeOf<'limit'>, input: BoundInput): BoundNode {
  const count = amount(node.count, input.scope, { role: 'a limit', kind: 'long', accepts: ['int'] });
  return { ...node, inputs: [input.node], count };
}

export function bindSample(node: NodeOf<'sample'>, input: BoundInput): BoundNode {
  const accepts: Kind[] = ['int', 'long', 'float'];
  const rate = amount(node.rate, input.scope, { role: "a sample's rate", kind: 'double', accepts });
  return { ...node, inputs: [input.node], rate };
}

/** A number that holds for the whole input. */
function amount(
  expression: Expression,
  scope: Scope,
  { role, kind, accepts }: { role: string; kind: 'long' | 'double'; accepts: readonly Kind[] },
): Expression {
  const { at } = expression;
  const resolved = resolve(expression, scope);
  if (positionsRead([resolved]).length > 0 || readsOpenRange(resolved)) {
    const message = `${role} cannot read a field of its input. Use a constant, or a field of a relation that has one row.`;
    throw new PigpipeError('INVALID_ARGUMENT', message, { at });
  }
  refuseAsync(resolved, role);
  const found = kindOf(columnOf(resolved, { ...scope, schema: new Schema() }).field);
  if (found === kind) return resolved;
  if (found !== 'bytearray' && !accepts.includes(found)) {
    const wanted = kind === 'long' ? 'a whole number' : 'a number';
    throw new PigpipeError('TYPE_MISMATCH', `${role} must be ${wanted}, not ${found}.`, { at });
  }
  if (resolved.kind === 'literal' && found === 'int') return { ...resolved, type: kind };
  return { kind: 'cast', type: { kind }, operands: [resolved], at };
}
