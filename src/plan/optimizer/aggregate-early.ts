import type { Field } from 'apache-arrow';
import { compileExpression } from '../../expressions/compile-expression.ts';
import { type Expression, fieldNode } from '../../expressions/expression.ts';
import { rewrite } from '../../expressions/traverse.ts';
import { mapExpressions } from '../../operators/step-expressions.ts';
import type { BoundStep } from '../../operators/steps.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { isOpenTuple, membersOf } from '../../schema/nested-fields.ts';
import { type BoundNode, readersOf, scalarsOf, schemaOf } from '../bound-plan.ts';
import { type BagUse, countOfTuples, useOf } from './aggregation/bag-uses.ts';
import { readsOnlyItsTuple } from './aggregation/bag-view.ts';
import { DistinctList } from './aggregation/distinct-list.ts';
import { type GroupNode, planStates, project, type State } from './aggregation/plan-states.ts';
import { relinked } from './rewrite-plan.ts';

type Readers = ReturnType<typeof readersOf>;
type StepNode = BoundNode & BoundStep;

/** These pass groups on whole, so the bags may be read after them too. */
const PASSING: readonly string[] = ['filter', 'order', 'limit', 'sample', 'assert'];

/** Where a group's bags are only aggregated, computes the aggregates in their place, and never builds the bags. */
export function aggregateEarly(roots: readonly BoundNode[]): BoundNode[] {
  const readers = readersOf(roots);
  const rewritten = new Map<BoundNode, BoundNode>();
  const replacements = new Map<BoundNode, BoundNode>();
  const replacementOf = (node: BoundNode): BoundNode => replacements.get(node) ?? node;
  for (const node of readers.keys()) {
    let replacement = relinked(rewritten.get(node) ?? node, replacementOf);
    const found = node.kind === 'group' ? findUses(node, readers) : undefined;
    if (found) {
      for (const [reader, withoutBags] of found.readers) rewritten.set(reader, withoutBags);
      replacement = planUses(replacement as GroupNode, found.uses);
    }
    schemaOf(replacement);
    replacements.set(node, replacement);
  }
  return roots.map(replacementOf);
}

/** The uses of a group's bags, and its readers as they would be with a column for each use; nothing if a bag is needed. */
function findUses(
  group: GroupNode,
  readers: Readers,
): { uses: BagUse[]; readers: Map<BoundNode, BoundNode> } | undefined {
  const schema = schemaOf(group);
  const steps = stepsReading(group, readers);
  if (!steps || group.using === 'merge' || (group.sides.length > 1 && hasOpenTuple(schema.fields[0]))) return undefined;
  const uses: BagUse[] = [];
  const expressions = new DistinctList();
  let needsBags = false;
  const replace = (node: Expression, depth: number): Expression | undefined => {
    const use = depth === 0 ? useOf(node, schema) : undefined;
    needsBags ||= depth === 0 && node.kind === 'field' && node.reference !== 0;
    if (!use) return undefined;
    const position = expressions.add(node);
    uses[position] = use;
    return { kind: 'named', name: compileExpression(node, schema).name, operands: [fieldNode(position + 1)] };
  };
  const rewritten = new Map(
    steps.map((step) => [step, mapExpressions(step, (expression) => rewrite(expression, replace))]),
  );
  // A nested DISTINCT waits for all the input, and may compute the key a second time.
  const allowsDistinct = !group.using && group.sides.every(({ key }) => readsOnlyItsTuple(key));
  if (needsBags || (!allowsDistinct && uses.some(({ view }) => view.distinctOf))) return undefined;
  return { uses, readers: rewritten };
}

/** The steps that see a node's rows as they are, if each way through them ends in a FOREACH. */
function stepsReading(node: BoundNode, readers: Readers): StepNode[] | undefined {
  const steps: StepNode[] = [];
  for (const pending = [node]; pending.length > 0; ) {
    const current = pending.pop() as BoundNode;
    for (const reader of readers.get(current) ?? []) {
      if (!reader || reader.kind === 'load' || scalarsOf(reader).includes(current)) return undefined;
      if (PASSING.includes(reader.kind)) pending.push(reader);
      else if (reader.kind !== 'foreach') return undefined;
      steps.push(reader);
    }
  }
  return steps;
}

function hasOpenTuple(field: Field): boolean {
  return isOpenTuple(field) || (kindOf(field) === 'tuple' && membersOf(field).some(hasOpenTuple));
}

/** Gives the key, and then a column for each use. */
function planUses(group: GroupNode, uses: readonly BagUse[]): BoundNode {
  const states = new DistinctList<State>();
  const keyCount = group.sides.length > 1 ? 2 : 1;
  const resultOf = ({ view, algebra }: BagUse): Expression =>
    algebra.final(algebra.states.map((state) => fieldNode(keyCount + states.add({ view, ...state }))));
  const results = uses.map(resultOf);
  const conditions = group.sides.flatMap(({ inner }, side): Expression[] => {
    if (!inner) return [];
    const count = resultOf({ view: { side }, algebra: countOfTuples(schemaOf(group).fields[side + 1]) });
    return [{ kind: 'comparison', operator: '>', operands: [count, { kind: 'literal', type: 'long', text: '0' }] }];
  });
  const groups = planStates(group, states.items);
  const kept: BoundNode =
    conditions.length > 0
      ? { kind: 'filter', inputs: [groups], condition: { kind: 'and', operands: conditions } }
      : groups;
  return project(kept, [{ kind: 'named', name: 'group', operands: [fieldNode(0)] }, ...results]);
}
