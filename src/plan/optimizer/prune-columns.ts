import type { Expression } from '../../expressions/expression.ts';
import { rewrite } from '../../expressions/traverse.ts';
import { expressionsOf, mapExpressions } from '../../operators/step-expressions.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { type BoundLoad, type BoundNode, readersOf, schemaOf } from '../bound-plan.ts';
import { keptColumns, project } from '../projection.ts';
import { needsOfInputs, type StepNode, withoutUnread } from './column-needs.ts';
import { Needs } from './needs.ts';
import { mapReads } from './reads.ts';

/** A node that gives what its readers need, and perhaps more. */
interface Pruned {
  readonly node: BoundNode;
  /** Which of its old columns it gives; undefined if it is as it was. */
  readonly kept?: readonly number[];
  /** By old position: which members are left in a group's bag. */
  readonly members?: ReadonlyMap<number, readonly number[] | undefined>;
}

/** These store or copy their rows, so a column that only the steps before them read is dropped first. */
const HOLDING: readonly BoundNode['kind'][] = ['order', 'rank', 'group', 'join', 'cross', 'union'];

/** Drops the columns that nothing downstream reads, all the way to the source. */
export function pruneColumns(roots: readonly BoundNode[]): BoundNode[] {
  const needs = new Map([...readersOf(roots).keys()].map((node) => [node, new Needs()]));
  const needsOf = (node: object): Needs => needs.get(node as BoundNode) as Needs;
  const plans = new Map<BoundNode, { step: StepNode; kept?: number[]; asks: Needs[] }>();
  for (const root of roots) needsOf(root).addEverything();
  for (const [node, read] of [...needs].reverse()) {
    if (node.kind === 'load') continue;
    const { step, kept } = node.kind === 'foreach' ? withoutUnread(node, read) : { step: node, kept: undefined };
    const asks = needsOfInputs(step, read);
    for (const [index, ask] of asks.entries()) {
      // Rows that are stored need a column to be counted by.
      if (HOLDING.includes(node.kind) && ask.positionsIn(schemaOf(node.inputs[index]))?.length === 0) ask.addColumn(0);
      needsOf(node.inputs[index]).include(ask);
    }
    for (const expression of expressionsOf(step)) {
      rewrite(
        expression,
        (part) => void (part.kind === 'scalar' && needsOf(part.relation).addColumn(Number(part.reference))),
      );
    }
    plans.set(node, { step, kept, asks });
  }

  const pruned = new Map<object, Pruned>();
  const prunedOf = (node: object): Pruned => pruned.get(node) as Pruned;
  const prune = (node: BoundNode): Pruned => {
    const plan = plans.get(node);
    if (!plan) return pruneLoad(node as BoundLoad, needsOf(node));
    const inputs = node.inputs.map((input, index) =>
      HOLDING.includes(node.kind)
        ? narrowed(prunedOf(input), plan.asks[index].positionsIn(schemaOf(input)))
        : prunedOf(input),
    );
    const step = mapExpressions(plan.step, (expression, input) => renumbered(expression, inputs[input], prunedOf));
    const rebuilt = { ...step, inputs: inputs.map((input) => input.node) };
    if (rebuilt.kind !== 'foreach') return { node: rebuilt, ...layoutAfter(plan.step, inputs) };
    const isIdle = project(inputs[0].node, rebuilt.items) === inputs[0].node;
    return { node: isIdle ? inputs[0].node : rebuilt, kept: plan.kept };
  };
  for (const node of needs.keys()) {
    pruned.set(node, prune(node));
    // Asked for in this order, a schema never takes a deep recursion.
    schemaOf(prunedOf(node).node);
  }
  return roots.map((root) => prunedOf(root).node);
}

function pruneLoad(node: BoundLoad, needs: Needs): Pruned {
  const schema = schemaOf(node);
  const kept = needs.positionsIn(schema);
  if (!kept || (!isUnknown(schema) && kept.length === schema.fields.length)) return { node };
  const positions = kept.map((position) => node.scan.positions?.[position] ?? position);
  return { node: { ...node, scan: { ...node.scan, positions } }, kept };
}

function narrowed(input: Pruned, wanted: readonly number[] | undefined): Pruned {
  const schema = schemaOf(input.node);
  if (!wanted || (!isUnknown(schema) && wanted.length === schema.fields.length)) return input;
  const positions = wanted.map((position) => positionIn(input.kept, position));
  return { ...input, node: project(input.node, keptColumns(schema, positions)), kept: wanted };
}

/** Where the old columns of a step other than a foreach are, once its inputs are pruned. */
function layoutAfter(step: StepNode, inputs: readonly Pruned[]): Omit<Pruned, 'node'> {
  const widthOf = (input: number): number => schemaOf(step.inputs[input]).fields.length;
  const keptOf = (input: number, offset: number): number[] =>
    (inputs[input].kept ?? [...Array(widthOf(input)).keys()]).map((position) => position + offset);
  switch (step.kind) {
    case 'await':
      return { kept: [...keptOf(0, 0), widthOf(0)] };
    case 'rank':
      return { kept: [0, ...keptOf(0, 1)] };
    case 'join':
    case 'cross':
      return { kept: [...keptOf(0, 0), ...(step.kind === 'join' && step.only ? [] : keptOf(1, widthOf(0)))] };
    case 'group':
      return { members: new Map(inputs.map(({ kept }, side) => [side + 1, kept])) };
    case 'stream':
    case 'transform':
      return {};
    default:
      return { kept: inputs[0].kept, members: inputs[0].members };
  }
}

function renumbered(expression: Expression, { kept, members }: Pruned, prunedOf: (node: object) => Pruned): Expression {
  const relinked = rewrite(expression, (part) => {
    if (part.kind !== 'scalar') return undefined;
    const relation = prunedOf(part.relation);
    return { ...part, relation: relation.node, reference: positionIn(relation.kept, Number(part.reference)) };
  });
  return mapReads(relinked, {
    column: (position) => positionIn(kept, position),
    member: (position, member) => positionIn(members?.get(position), member),
  });
}

function positionIn(kept: readonly number[] | undefined, position: number): number {
  return kept ? kept.indexOf(position) : position;
}
