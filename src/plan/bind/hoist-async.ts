// Expressions are evaluated at once, so each call of an async UDF becomes an `await` step before them.
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { compileExpression } from '../../expressions/compile-expression.ts';
import { type Expression, type ExpressionOf, fieldNode } from '../../expressions/expression.ts';
import { mapParts, someNode } from '../../expressions/traverse.ts';
import { type BoundNode, schemaOf } from '../bound-plan.ts';
import { column, keptColumns } from '../projection.ts';

/** The rows in which a part of an expression is wanted; undefined for all of them. */
type Guard = Expression | undefined;

function isAsyncCall(expression: Expression): expression is ExpressionOf<'call'> {
  return expression.kind === 'call' && expression.udf?.mode === 'async';
}

export function callsAsync(expression: Expression): boolean {
  return someNode(expression, isAsyncCall);
}

export function refuseAsync(expression: Expression, place: string): void {
  someNode(expression, (node) => {
    if (!isAsyncCall(node)) return false;
    const message = `the async UDF ${quote(node.name)} cannot be called in ${place}. Call it in a foreach of its own first.`;
    throw new PigpipeError('UNSUPPORTED', message, { at: node.at });
  });
}

/** A call is made only for the rows that would have reached it. The input must have a schema. */
export function hoistAsyncCalls(
  input: BoundNode,
  expressions: readonly Expression[],
): { node: BoundNode; expressions: Expression[] } {
  let node = input;
  /** So that an alias of a nested block is asked for once, however often it is used. */
  const unguarded = new Map<Expression, Expression>();

  const append = (step: BoundNode): Expression => {
    node = step;
    return fieldNode(schemaOf(step).fields.length - 1);
  };

  /** A guard reads its conditions from columns, so that none is evaluated twice. */
  const decided = (condition: Expression, when: Guard): Expression => {
    const hoisted = hoist(condition, when);
    const value: Expression = { kind: 'cast', type: { kind: 'boolean' }, operands: [hoisted] };
    const otherwise: Expression = { kind: 'literal', type: 'boolean', text: null };
    const item = column(when ? { kind: 'conditional', operands: [when, value, otherwise] } : value);
    return append({ kind: 'foreach', inputs: [node], items: [...keptColumns(schemaOf(node)), item] });
  };

  const hoistJunction = (junction: ExpressionOf<'and' | 'or'>, when: Guard): Expression => {
    const last = junction.operands.findLastIndex(callsAsync);
    let open = when;
    const operands = junction.operands.map((operand, index) => {
      if (index >= last) return hoist(operand, open);
      const outcome = decided(operand, open);
      const isNull: Expression = { kind: 'isNull', operands: [outcome] };
      open = both(open, { kind: 'or', operands: [isNull, junction.kind === 'and' ? outcome : not(outcome)] });
      return outcome;
    });
    return { ...junction, operands };
  };

  const hoist = (expression: Expression, when: Guard): Expression => {
    if (!callsAsync(expression)) return expression;
    if (expression.kind === 'and' || expression.kind === 'or') return hoistJunction(expression, when);
    if (expression.kind === 'conditional' && expression.operands.slice(1).some(callsAsync)) {
      const [condition, whenTrue, whenFalse] = expression.operands;
      const test = decided(condition, when);
      const operands = [test, hoist(whenTrue, both(when, test)), hoist(whenFalse, both(when, not(test)))];
      return { ...expression, operands };
    }
    const earlier = unguarded.get(expression);
    if (earlier) return earlier;
    const call = mapParts(expression, (part, depth) => {
      if (depth !== 0) refuseAsync(part, 'a nested operation');
      return hoist(part, when);
    });
    if (!isAsyncCall(call)) return call;
    const { name } = compileExpression(call, schemaOf(node));
    const operands = [append({ kind: 'await', inputs: [node], call, when, at: call.at })];
    const result: Expression = { kind: 'named', name, operands };
    if (!when) unguarded.set(expression, result);
    return result;
  };

  const hoisted = expressions.map((expression) => hoist(expression, undefined));
  return { node, expressions: hoisted };
}

function both(guard: Guard, condition: Expression): Expression {
  return guard ? { kind: 'and', operands: [guard, condition] } : condition;
}

function not(condition: Expression): Expression {
  return { kind: 'not', operands: [condition] };
}
