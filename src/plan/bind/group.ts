import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { type Expression, fieldNode } from '../../expressions/expression.ts';
import { resolveList } from '../../expressions/resolve/resolve-expression.ts';
import { requireDistinctNames } from '../../expressions/resolve/resolve-items.ts';
import type { BoundNode } from '../bound-plan.ts';
import type { GroupSide, NodeOf } from '../logical-plan.ts';
import { column, project } from '../projection.ts';
import type { BoundInput } from './input.ts';
import { alignKeys } from './keys.ts';
import { asValue, isWidened, originalItems, type Widened, widen } from './widen.ts';

const ALL: Expression = { kind: 'literal', type: 'chararray', text: 'all' };

export function bindGroup(node: NodeOf<'group'>, inputs: readonly BoundInput[]): BoundNode {
  const { sides, using, at } = node;
  if (using === 'collected' && sides.length > 1) {
    throw new PigpipeError('INVALID_ARGUMENT', "a 'collected' group takes one input. Use 'merge' for several.", { at });
  }
  const bagNames = sides.map(({ bagName }) => bagName || undefined);
  const names = ['group', ...bagNames].map((name) => ({ name, at }));
  requireDistinctNames(names, 'Give each input a name of its own.');

  const resolved = sides.map((side, index) => keysOf(side, inputs[index], sides.length > 1));
  const widened = alignKeys(resolved, inputs, at).map((keys, index) => widen(inputs[index].node, [asOneKey(keys)]));
  const group: BoundNode = {
    ...node,
    inputs: widened.map((input) => input.node),
    sides: sides.map(({ inner }, index) => ({
      bagName: bagNames[index],
      inner,
      key: widened[index].expressions[0],
    })),
  };
  if (!widened.some(isWidened)) return group;
  const bags = widened.map((input, index) => column(originalBag(input, fieldNode(index + 1)), bagNames[index]));
  return project(group, [column(fieldNode(0), 'group'), ...bags]);
}

export function asOneKey(keys: readonly Expression[]): Expression {
  return keys.length === 1 ? asValue(keys[0]) : { kind: 'tuple', operands: keys };
}

function keysOf({ keys }: GroupSide, { scope }: BoundInput, isCogroup: boolean): Expression[] {
  if (keys === 'all') return [ALL];
  const resolved = resolveList(keys, scope);
  const open = resolved.find(({ kind }) => kind === 'range');
  if (!open || !isCogroup) return resolved;
  const message = 'several inputs can be grouped by * or by a range that has no end only if they have schemas.';
  throw new PigpipeError('INVALID_ARGUMENT', message, { at: open.at });
}

function originalBag(input: Widened, bag: Expression): Expression {
  return isWidened(input) ? { kind: 'bagForeach', operands: [bag], items: originalItems(input) } : bag;
}
