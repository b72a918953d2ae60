// The first half of pruning: from the outputs down, what each step needs of its inputs.
import type { GenerateItem } from '../../expressions/expression.ts';
import { rewrite } from '../../expressions/traverse.ts';
import { isVolatile } from '../../expressions/volatile.ts';
import { expressionsOf, mapExpressions } from '../../operators/step-expressions.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { type BoundNode, readersOf, schemaOf } from '../bound-plan.ts';
import { itemsByColumn } from './items-by-column.ts';
import { Needs } from './needs.ts';

export type StepNode = Exclude<BoundNode, { kind: 'load' }>;
type Foreach = Extract<BoundNode, { kind: 'foreach' }>;

export interface Demand {
  /** What the node's readers need of it. */
  readonly needs: Needs;
  /** The node without the work that no one reads. */
  step: BoundNode;
  /** Which of its columns a foreach still gives. */
  kept?: number[];
  /** What the step needs of each input. */
  asks: Needs[];
}

/** For each node, inputs first. */
export function demandsOn(roots: readonly BoundNode[]): Map<BoundNode, Demand> {
  const demands = new Map<BoundNode, Demand>();
  for (const step of readersOf(roots).keys()) demands.set(step, { needs: new Needs(), step, asks: [] });
  const needsOf = (node: object): Needs => (demands.get(node as BoundNode) as Demand).needs;
  for (const root of roots) needsOf(root).addEverything();
  for (const [node, demand] of [...demands].reverse()) {
    if (node.kind === 'load') continue;
    const { step, kept } =
      node.kind === 'foreach' ? withoutUnread(node, demand.needs) : { step: node, kept: undefined };
    const asks = needsOfInputs(step, demand.needs);
    for (const [index, input] of node.inputs.entries()) {
      // Rows that are stored need a column to be counted by.
      if (holdsRows(node) && asks[index].positionsIn(schemaOf(input))?.length === 0) asks[index].addColumn(0);
      needsOf(input).include(asks[index]);
    }
    for (const expression of expressionsOf(step)) {
      rewrite(
        expression,
        (part) => void (part.kind === 'scalar' && needsOf(part.relation).addColumn(Number(part.reference))),
      );
    }
    Object.assign(demand, { step, kept, asks });
  }
  return demands;
}

/** Such a step stores or copies its rows, so it is given no column that only the steps before it read. */
export function holdsRows({ kind }: BoundNode): boolean {
  return ['order', 'rank', 'group', 'join', 'cross', 'union'].includes(kind);
}

function withoutUnread(node: Foreach, needs: Needs): { step: Foreach; kept?: number[] } {
  if (isUnknown(schemaOf(node))) return { step: node };
  const items = itemsByColumn(node.items, schemaOf(node.inputs[0]));
  const read = new Set(items.filter((_, position) => needs.has(position)));
  // A FLATTEN decides how many rows there are.
  const stays = (item: GenerateItem): boolean => read.has(item) || item.flatten || isVolatile(item.expression);
  const kept = [...items.keys()].filter((position) => stays(items[position]));
  return { step: { ...node, items: node.items.filter(stays) }, kept };
}

function needsOfInputs(node: StepNode, needs: Needs): Needs[] {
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
