import type { SourceSpan } from '../errors/source-span.ts';
import type { PigType, ScalarKind } from '../schema/pig-type.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

interface Node<Kind extends string> {
  readonly kind: Kind;
  /** Where a script says it, for messages. */
  readonly at?: SourceSpan;
}

interface Operation<Kind extends string> extends Node<Kind> {
  readonly operands: readonly Expression[];
}

/** An expression as plain data, which can be sent to another thread. */
export type Expression =
  | (Node<'field'> & { readonly reference: string | number })
  /** A null without a type is a bytearray, as in Pig. */
  | (Node<'literal'> & { readonly type: ScalarKind; readonly text: string | null })
  | (Operation<'cast'> & { readonly type: PigType })
  | (Operation<'arithmetic'> & { readonly operator: ArithmeticOperator })
  | (Operation<'comparison'> & { readonly operator: ComparisonOperator })
  | Operation<'negate'>
  | Operation<'and'>
  | Operation<'or'>
  | Operation<'not'>
  | Operation<'isNull'>
  /** The operands are the condition, the value if it is true, and the value if it is false. */
  | Operation<'conditional'>;

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** The same expression with each field referred to anew. */
export function mapFields(expression: Expression, map: (field: ExpressionOf<'field'>) => string | number): Expression {
  if (expression.kind === 'field') return { ...expression, reference: map(expression) };
  if (expression.kind === 'literal') return expression;
  return { ...expression, operands: expression.operands.map((operand) => mapFields(operand, map)) };
}

/** The positions that expressions read, in order, once their names are resolved. */
export function positionsRead(expressions: readonly Expression[]): number[] {
  const positions = new Set<number>();
  const visit = (expression: Expression): void => {
    if (expression.kind === 'field') positions.add(Number(expression.reference));
    else if (expression.kind !== 'literal') expression.operands.forEach(visit);
  };
  expressions.forEach(visit);
  return [...positions].sort((left, right) => left - right);
}

/** Renumbers resolved expressions for an input that has only the fields at `kept`. */
export function renumbering(kept: readonly number[]): (expression: Expression) => Expression {
  const positions = new Map(kept.map((old, position) => [old, position]));
  return (expression) => mapFields(expression, ({ reference }) => positions.get(Number(reference)) ?? reference);
}
