import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../expressions/expression.ts';
import type { NumericKind, ScalarKind } from '../schema/pig-type.ts';
import type { Common, Compatible, Constant, ConstantFor, KindOfConstant } from './column-types.ts';
import { literalOf } from './literal.ts';
import { noteCondition, noteUse } from './unused-conditions.ts';

/** An expression of some kind, or of a kind that is not known until the job is planned. */
export interface Typed<Kind extends ScalarKind> {
  /** Only for the type checker. */
  readonly kind: Kind;
}

type Operand<Kind extends ScalarKind> = Meeting<Compatible<Kind>> | ConstantFor<Kind>;
type Meeting<Kind extends ScalarKind> = Typed<Kind> | { readonly isUntyped: true };
type Calculable = NumericKind | 'bytearray';
type Condition = Meeting<'boolean'> | boolean;

export type KindOfOperand<Given> = Given extends Typed<infer Kind> ? Kind : KindOfConstant<Given>;
type Calculated<Kind extends ScalarKind, Given> =
  Exclude<Common<Kind, KindOfOperand<Given>>, 'bytearray'> extends infer Result extends ScalarKind
    ? Expr<[Result] extends [never] ? 'double' : Result>
    : never;

/** A column, or something computed from columns. Its methods build a larger expression; they never see a row. */
export class Expr<Kind extends ScalarKind = ScalarKind> implements Typed<Kind> {
  declare readonly kind: Kind;
  /** Only for the type checker: whether the kind is unknown to it. */
  declare readonly isUntyped: ScalarKind extends Kind ? true : false;
  /** @internal */
  readonly node: Expression;

  /** @internal */
  constructor(node: Expression) {
    this.node = node;
  }

  eq(other: Operand<Kind>): Expr<'boolean'> {
    return compare('==', this, other);
  }

  neq(other: Operand<Kind>): Expr<'boolean'> {
    return compare('!=', this, other);
  }

  lt(other: Operand<Kind>): Expr<'boolean'> {
    return compare('<', this, other);
  }

  lte(other: Operand<Kind>): Expr<'boolean'> {
    return compare('<=', this, other);
  }

  gt(other: Operand<Kind>): Expr<'boolean'> {
    return compare('>', this, other);
  }

  gte(other: Operand<Kind>): Expr<'boolean'> {
    return compare('>=', this, other);
  }

  in(values: readonly Operand<Kind>[]): Expr<'boolean'> {
    return junction(
      'or',
      values.map((value) => this.eq(value)),
    );
  }

  isNull(): Expr<'boolean'> {
    return condition({ kind: 'isNull', operands: [nodeOf(this)] });
  }

  isNotNull(): Expr<'boolean'> {
    return this.isNull().not();
  }

  and(this: Meeting<'boolean'>, other: Condition): Expr<'boolean'> {
    return junction('and', [this, other]);
  }

  or(this: Meeting<'boolean'>, other: Condition): Expr<'boolean'> {
    return junction('or', [this, other]);
  }

  not(this: Meeting<'boolean'>): Expr<'boolean'> {
    return condition({ kind: 'not', operands: [nodeOf(this)] });
  }

  add<const Other extends Operand<NumericKind>>(this: Meeting<Calculable>, other: Other): Calculated<Kind, Other> {
    return calculate('+', this, other);
  }

  sub<const Other extends Operand<NumericKind>>(this: Meeting<Calculable>, other: Other): Calculated<Kind, Other> {
    return calculate('-', this, other);
  }

  mul<const Other extends Operand<NumericKind>>(this: Meeting<Calculable>, other: Other): Calculated<Kind, Other> {
    return calculate('*', this, other);
  }

  /** Whole numbers divide to a whole number, and division by zero gives null. */
  div<const Other extends Operand<NumericKind>>(this: Meeting<Calculable>, other: Other): Calculated<Kind, Other> {
    return calculate('/', this, other);
  }

  mod<const Other extends Operand<NumericKind>>(this: Meeting<Calculable>, other: Other): Calculated<Kind, Other> {
    return calculate('%', this, other);
  }

  neg(this: Meeting<Calculable>): Expr<Kind extends 'bytearray' ? 'double' : Kind> {
    return new Expr({ kind: 'negate', operands: [nodeOf(this)] });
  }

  cast<To extends Exclude<ScalarKind, 'bytearray'>>(kind: To): Expr<To> {
    return new Expr({ kind: 'cast', type: { kind }, operands: [nodeOf(this)] });
  }

  /** Catches `r.status >= 500`, which JavaScript would otherwise quietly make false. */
  [Symbol.toPrimitive](): never {
    const message = "JavaScript's operators do not work on a column. Use its methods, as in r.status.gte(500).";
    throw new PigpipeError('INVALID_ARGUMENT', message);
  }
}

/** A constant as an expression. */
export function lit<const C extends Constant>(value: C): Expr<KindOfConstant<C>> {
  return new Expr(literalOf(value));
}

/** Pig's `test ? whenTrue : whenFalse`. A null test gives null. */
export function ifElse<
  const WhenTrue extends Typed<ScalarKind> | Constant,
  const WhenFalse extends Typed<ScalarKind> | Constant,
>(
  test: Meeting<'boolean'>,
  whenTrue: WhenTrue,
  whenFalse: WhenFalse,
): Expr<Common<KindOfOperand<WhenTrue>, KindOfOperand<WhenFalse>>> {
  return new Expr({ kind: 'conditional', operands: [test, whenTrue, whenFalse].map(nodeOf) });
}

export function nodeOf(operand: unknown): Expression {
  if (!(operand instanceof Expr)) return literalOf(operand);
  noteUse(operand.node);
  return operand.node;
}

function condition(node: Expression): Expr<'boolean'> {
  noteCondition(node);
  return new Expr(node);
}

/** Flat, so that a long chain does not become a deep tree. */
function junction(kind: 'and' | 'or', parts: readonly unknown[]): Expr<'boolean'> {
  return condition({
    kind,
    operands: parts.map(nodeOf).flatMap((node) => (node.kind === kind ? node.operands : node)),
  });
}

function compare(operator: ComparisonOperator, left: unknown, right: unknown): Expr<'boolean'> {
  if (right === null) {
    throw new PigpipeError('INVALID_ARGUMENT', 'a comparison with null is never true. Use isNull() or isNotNull().');
  }
  return condition({ kind: 'comparison', operator, operands: [nodeOf(left), nodeOf(right)] });
}

function calculate<Result>(operator: ArithmeticOperator, left: unknown, right: unknown): Result {
  return new Expr({ kind: 'arithmetic', operator, operands: [nodeOf(left), nodeOf(right)] }) as Result;
}
