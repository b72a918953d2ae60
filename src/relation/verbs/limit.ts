import type { Expression } from '../../expressions/expression.ts';
import { refuse } from '../arguments.ts';
import type { Meeting } from '../expr.ts';
import { isExpr, nodeOf } from '../expr-node.ts';

export type Count = number | bigint | Meeting<'int' | 'long'>;

export function countOf(count: Count): Expression {
  if (isExpr(count)) return nodeOf(count);
  const isWhole = typeof count === 'bigint' || Number.isSafeInteger(count);
  if (isWhole && Number(count) >= 0) return nodeOf(BigInt(count as number | bigint));
  return refuse(`a limit is a whole number from 0 up, not ${count}.`);
}
