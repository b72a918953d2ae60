// The first half of pruning: from the outputs down, what each step needs of its inputs.
import type { GenerateItem } from '../../expressions/expression.ts';
import { mapExpressions } from '../../operators/step-expressions.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { type BoundNode, schemaOf } from '../bound-plan.ts';
import { itemsByColumn } from './items-by-column.ts';
import { isVolatile } from './movable.ts';
import { Needs } from './needs.ts';

export type StepNode = Exclude<BoundNode, { kind: 'load' }>;
type Foreach = Extract<BoundNode, { kind: 'foreach' }>;

/** The step without the work that no one reads. `kept` says which of its columns a foreach still gives. */
export function withoutUnread(node: Foreach, needs: Needs): { step: Foreach; kept?: number[] } {
  if (isUnknown(schemaOf(node))) return { step: node };
  const items = itemsByColumn(node.items, schemaOf(node.inputs[0]));
  const read = new Set(items.filter((_, position) => needs.has(position)));
  // A FLATTEN decides how many rows there are.
  const stays = (item: GenerateItem): boolean => read.has(item) || item.flatten || isVolatile(item.expression);
  const kept = [...items.keys()].filter((position) => stays(items[position]));
  return { step: { ...node, items: node.items.filter(stays) }, kept };
}

export function needsOfInputs(node: StepNode, needs: Needs): Needs[] {
  const inputs = node.inputs.map(() => new Needs());
  mapExpressions(node, (expression, input) => {
    inputs[input].addReadsOf(expression);
    return expression;
  });
  const passOn = (input: number, offset: number): void => {
    for (const position of schemaOf(node.inputs[input]).fields.keys()) {
      if (needs.has(offset + position)) inputs[input].addColumn(position);
    }
  };
  switch (node.kind) {
    case 'foreach':
      break;
    case 'filter':
    case 'assert':
    case 'limit':
    case 'sample':
    case 'order':
      inputs[0].include(needs);
      break;
    case 'await':
      passOn(0, 0);
      break;
    case 'rank':
      passOn(0, 1);
      break;
    case 'join':
    case 'cross':
      passOn(0, 0);
      if (node.kind === 'cross' || !node.only) passOn(1, schemaOf(node.inputs[0]).fields.length);
      break;
    case 'union':
      for (const input of inputs) addAll(input, needs.positionsIn(schemaOf(node)));
      break;
    case 'group':
      for (const [side, input] of inputs.entries()) addAll(input, needs.membersOf(side + 1));
      break;
    default:
      for (const input of inputs) input.addEverything();
  }
  return inputs;
}

function addAll(needs: Needs, positions: readonly number[] | undefined): void {
  if (!positions) needs.addEverything();
  for (const position of positions ?? []) needs.addColumn(position);
}
