import type { Expression } from './expression.ts';
import { someNode } from './traverse.ts';
import { isVolatile } from './volatile.ts';

const isOuter = ({ kind }: Expression): boolean => kind === 'outer';
const isFixed = ({ kind }: Expression): boolean => kind === 'literal' || kind === 'constant' || kind === 'scalar';

/**
 * Moves into the enclosing row whatever reads nothing else, so that it is computed once for a bag and not for each
 * tuple. Without this, `FILTER b BY x > AVG(b.x)` would copy the bag for each of its own tuples.
 */
export function hoistOuter(expression: Expression): Expression {
  if (!('operands' in expression) || isOuter(expression)) return expression;
  const operands = expression.operands.map(hoistOuter);
  const readsOnlyOuter = operands.some(isOuter) && operands.every((operand) => isOuter(operand) || isFixed(operand));
  const hasInnerOuter = someNode({ ...expression, operands: [] }, isOuter);
  if (!readsOnlyOuter || hasInnerOuter || isVolatile(expression)) return { ...expression, operands };
  const unwrapped = operands.map((operand) => (operand.kind === 'outer' ? operand.operands[0] : operand));
  return { kind: 'outer', operands: [{ ...expression, operands: unwrapped }], at: expression.at };
}
