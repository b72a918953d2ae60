import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../expressions/expression.ts';
import type { NumericKind, ScalarKind } from '../schema/pig-type.ts';
import type { Common, Compatible, Constant, ConstantFor, KindOfConstant } from './column-types.ts';
import { literalOf } from './literal.ts';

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
    return new Expr({ kind: 'or', operands: values.map((value) => compare('==', this, value).node) });
  }

  isNull(): Expr<'boolean'> {
    return new Expr({ kind: 'isNull', operands: [this.node] });
  }

  isNotNull(): Expr<'boolean'> {
    return this.isNull().not();
  }

  and(this: Meeting<'boolean'>, other: Condition): Expr<'boolean'> {
    return new Expr({ kind: 'and', operands: [nodeOf(this), nodeOf(other)] });
  }

  or(this: Meeting<'boolean'>, other: Condition): Expr<'boolean'> {
    return new Expr({ kind: 'or', operands: [nodeOf(this), nodeOf(other)] });
  }

  not(this: Meeting<'boolean'>): Expr<'boolean'> {
    return new Expr({ kind: 'not', operands: [nodeOf(this)] });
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
    return new Expr({ kind: 'cast', type: { kind }, operands: [this.node] });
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

/** Pig's `condition ? whenTrue : whenFalse`. A null condition gives null. */
export function ifElse<
  const WhenTrue extends Typed<ScalarKind> | Constant,
  const WhenFalse extends Typed<ScalarKind> | Constant,
>(
  condition: Meeting<'boolean'>,
  whenTrue: WhenTrue,
  whenFalse: WhenFalse,
): Expr<Common<KindOfOperand<WhenTrue>, KindOfOperand<WhenFalse>>> {
  return new Expr({ kind: 'conditional', operands: [condition, whenTrue, whenFalse].map(nodeOf) });
}

export function nodeOf(operand: unknown): Expression {
  return operand instanceof Expr ? operand.node : literalOf(operand);
}

function compare(operator: ComparisonOperator, left: unknown, right: unknown): Expr<'boolean'> {
  return new Expr({ kind: 'comparison', operator, operands: [nodeOf(left), nodeOf(right)] });
}

function calculate<Result>(operator: ArithmeticOperator, left: unknown, right: unknown): Result {
  return new Expr({ kind: 'arithmetic', operator, operands: [nodeOf(left), nodeOf(right)] }) as Result;
}
