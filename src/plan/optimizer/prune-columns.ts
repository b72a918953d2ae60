import type { Expression } from '../../expressions/expression.ts';
import { rewrite } from '../../expressions/traverse.ts';
import { mapExpressions } from '../../operators/step-expressions.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { type BoundLoad, type BoundNode, schemaOf } from '../bound-plan.ts';
import { changesNothing, keptColumns, project } from '../projection.ts';
import { type Demand, demandsOn, holdsRows, type StepNode } from './column-needs.ts';
import type { Needs } from './needs.ts';
import { mapReads } from './reads.ts';
import { rebuildPlan } from './rewrite-plan.ts';

/** A node that gives what its readers need, and perhaps more. */
interface Pruned {
  readonly node: BoundNode;
  /** Which of its old columns it gives; undefined if it is as it was. */
  readonly kept?: readonly number[];
  /** By old position: which members are left in a group's bag. */
  readonly members?: ReadonlyMap<number, readonly number[] | undefined>;
}

type PrunedOf = (node: object) => Pruned;

/** Drops the columns that nothing downstream reads, all the way to the source. */
export function pruneColumns(roots: readonly BoundNode[]): BoundNode[] {
  const demands = demandsOn(roots);
  const pruned = new Map<object, Pruned>();
  const prunedOf: PrunedOf = (node) => pruned.get(node) as Pruned;
  return rebuildPlan(roots, demands.keys(), (node) => {
    const demand = demands.get(node) as Demand;
    const { step } = demand;
    pruned.set(node, step.kind === 'load' ? pruneLoad(step, demand.needs) : pruneStep(step, demand, prunedOf));
    return prunedOf(node).node;
  });
}

function pruneStep(step: StepNode, { asks, kept }: Demand, prunedOf: PrunedOf): Pruned {
  const inputs = step.inputs.map((input, index) =>
    holdsRows(step) ? narrowed(prunedOf(input), asks[index].positionsIn(schemaOf(input))) : prunedOf(input),
  );
  const node = {
    ...mapExpressions(step, (expression, input) => renumbered(expression, inputs[input], prunedOf)),
    inputs: inputs.map((input) => input.node),
  };
  if (node.kind !== 'foreach') return { node, ...layoutAfter(step, inputs) };
  return { node: changesNothing(node.items, schemaOf(inputs[0].node)) ? inputs[0].node : node, kept };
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

function renumbered(expression: Expression, { kept, members }: Pruned, prunedOf: PrunedOf): Expression {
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
