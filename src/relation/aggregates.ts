import { COUNT_ROWS_OR_VALUES } from '../expressions/resolve/calls.ts';
import type { ScalarKind } from '../schema/pig-type.ts';
import { bagNodeOf } from './bag-operations.ts';
import type { AnyBag, BagOf, Calculable, Expr, MembersOfBag } from './expr.ts';
import { exprOf } from './expr-node.ts';

type Ordered = Calculable | 'chararray' | 'datetime';
type KindIn<Given, Members = MembersOfBag<Given>> = NonNullable<Members[keyof Members]>;

type Sum<Kind> = Kind extends 'int' | 'long' ? 'long' : Kind extends 'biginteger' | 'bigdecimal' ? Kind : 'double';
type Average<Kind> = Kind extends 'biginteger' | 'bigdecimal' ? 'bigdecimal' : 'double';
type Extreme<Kind> = Kind extends 'bytearray' ? 'double' : Kind;
type Result<Kind, Known> = Expr<ScalarKind extends Kind ? ScalarKind : Known>;

/** Of a bag, the number of its tuples. Of a bag's field, the number of values that are not null. */
export function count(bag: AnyBag): Expr<'long'> {
  return aggregate('count', COUNT_ROWS_OR_VALUES, bag);
}

export function sum<Given extends BagOf<Calculable>>(values: Given): Result<KindIn<Given>, Sum<KindIn<Given>>> {
  return aggregate('sum', 'SUM', values);
}

export function avg<Given extends BagOf<Calculable>>(values: Given): Result<KindIn<Given>, Average<KindIn<Given>>> {
  return aggregate('avg', 'AVG', values);
}

export function min<Given extends BagOf<Ordered>>(values: Given): Result<KindIn<Given>, Extreme<KindIn<Given>>> {
  return aggregate('min', 'MIN', values);
}

export function max<Given extends BagOf<Ordered>>(values: Given): Result<KindIn<Given>, Extreme<KindIn<Given>>> {
  return aggregate('max', 'MAX', values);
}

function aggregate<Built>(verb: string, name: string, bag: unknown): Built {
  return exprOf({ kind: 'call', name, operands: [bagNodeOf(verb, bag)] });
}
