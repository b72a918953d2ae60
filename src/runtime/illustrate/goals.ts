import { columnsOf } from '../../columns/batch.ts';
import { lengthAt, sequence } from '../../columns/lists.ts';
import type { OperatorContext } from '../../operators/operator.ts';
import type { BoundNode } from '../../plan/bound-plan.ts';
import { applyStep } from './apply-step.ts';
import { type Example, type Rows, rowCountOf } from './example.ts';

/** For each thing that a good example would show of a step, whether this one does. */
export async function goalsOf(node: BoundNode, example: Example, context: OperatorContext): Promise<boolean[]> {
  const rows = example.get(node) ?? [];
  const count = rowCountOf(rows);
  const dropsRow = count < rowCountOf(example.get(node.inputs[0]));
  switch (node.kind) {
    case 'filter':
    case 'distinct':
      return [count > 0, dropsRow];
    case 'load':
    case 'order':
    case 'rank':
      return [count > 0, count > 1];
    case 'group':
      return [
        count > 0,
        someGroup(rows, (sizes) => sizes.some((size) => size > 1)),
        someGroup(rows, (sizes) => !sizes.includes(0)),
      ];
    case 'join': {
      if (node.only) return [count > 0, dropsRow];
      if (!node.sides.some(({ outer }) => outer)) return [count > 0];
      const inner = { ...node, sides: node.sides.map((side) => ({ ...side, outer: false })) };
      const matches = rowCountOf(await applyStep(inner, example, context));
      return [matches > 0, count > matches];
    }
    default:
      return [count > 0];
  }
}

function someGroup(groups: Rows, test: (bagSizes: number[]) => boolean): boolean {
  return groups.some((batch) => {
    const bags = columnsOf(batch).slice(1);
    return sequence(batch.numRows).some((row) => test(bags.map((bag) => lengthAt(bag, row))));
  });
}
