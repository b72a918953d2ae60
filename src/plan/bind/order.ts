import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { fieldNode, type SortKey } from '../../expressions/expression.ts';
import { columnOf } from '../../expressions/resolve/column-of.ts';
import { resolveSortKeys } from '../../expressions/resolve/resolve-expression.ts';
import { requireDistinctNames } from '../../expressions/resolve/resolve-items.ts';
import { namesOf } from '../../expressions/resolve/scope.ts';
import type { BoundNode } from '../bound-plan.ts';
import type { NodeOf } from '../logical-plan.ts';
import { column, project } from '../projection.ts';
import type { BoundInput } from './input.ts';
import { keyField } from './keys.ts';
import { originalItems, restored, type Widened, widen } from './widen.ts';

export function bindOrder(node: NodeOf<'order'>, input: BoundInput): BoundNode {
  const { widened, keys } = bindSortKeys(node, input);
  if (keys.length === 0) throw new PigpipeError('INVALID_ARGUMENT', 'order needs at least one key.', { at: node.at });
  return restored({ ...node, inputs: [widened.node], keys }, widened);
}

export function bindRank(node: NodeOf<'rank'>, input: BoundInput): BoundNode {
  const { name, at } = node;
  const names = [name, ...namesOf(input.scope.schema)].map((taken) => ({ name: taken, at }));
  requireDistinctNames(names, 'Rename the field before ranking.');
  const { widened, keys } = bindSortKeys(node, input);
  const rank: BoundNode = { ...node, inputs: [widened.node], keys };
  return project(rank, [column(fieldNode(0), name), ...originalItems(widened, 1)]);
}

function bindSortKeys(node: NodeOf<'order' | 'rank'>, input: BoundInput): { widened: Widened; keys: SortKey[] } {
  const keys = resolveSortKeys(node.keys, input.scope);
  const expressions = keys.map(({ expression }) => expression);
  // Pig sorts by a bag or a map only as one of several keys.
  const check = keys.length === 1 ? keyField : columnOf;
  for (const expression of expressions) check(expression, input.scope);
  const widened = widen(input.node, expressions, node.kind === 'rank');
  return { widened, keys: keys.map((key, index) => ({ ...key, expression: widened.expressions[index] })) };
}
