import type { Constant, KindOfConstant, Merged } from './column-types.ts';
import type { Condition, Expr, ExprOf, Named, NameOf, Typed, TypeOfOperand } from './expr.ts';
import { exprOf, nodeOf } from './expr-node.ts';
import { literalOf } from './literal.ts';

/** A constant as an expression. */
export function lit<const C extends Constant>(value: C): Expr<KindOfConstant<C>> {
  return exprOf(literalOf(value));
}

/** Pig's `test ? whenTrue : whenFalse`. A null test gives null. */
export function ifElse<const WhenTrue extends Typed | Constant, const WhenFalse extends Typed | Constant>(
  test: Condition,
  whenTrue: WhenTrue,
  whenFalse: WhenFalse,
): ExprOf<Merged<TypeOfOperand<WhenTrue>, TypeOfOperand<WhenFalse>>> {
  return exprOf({ kind: 'conditional', operands: [test, whenTrue, whenFalse].map(nodeOf) });
}

/** A tuple or a bag as one value, with methods in place of its fields: `whole(r.home).isNull()`. */
export function whole<Given extends Typed>(nested: Given): Expr<TypeOfOperand<Given>> & Named<NameOf<Given>> {
  return exprOf(nodeOf(nested));
}
