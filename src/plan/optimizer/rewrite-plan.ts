import type { Expression } from '../../expressions/expression.ts';
import { rewrite } from '../../expressions/traverse.ts';
import { mapExpressions } from '../../operators/step-expressions.ts';
import { type BoundNode, readersOf, scalarsOf, schemaOf } from '../bound-plan.ts';

/** Whether a node has several readers, counting outputs and scalars, so that it must go on giving what it gives. */
export type IsShared = (node: BoundNode) => boolean;

type ReplacementOf = (node: BoundNode) => BoundNode;

/**
 * Replaces each node once, inputs first, so that what was shared stays shared. `replace` gets the node with its
 * inputs and scalars already replaced, and must give one with the same schema.
 */
export function rewritePlan(
  roots: readonly BoundNode[],
  replace: (node: BoundNode, isShared: IsShared) => BoundNode,
): BoundNode[] {
  const readers = readersOf(roots);
  const shared = new Set<BoundNode>();
  return rebuildPlan(roots, readers.keys(), (node, replacementOf) => {
    const replacement = replace(relinked(node, replacementOf), (other) => shared.has(other));
    if (readers.get(node)?.length !== 1) shared.add(replacement);
    return replacement;
  });
}

/** For a rule that has looked at the plan from the outputs down: `build` gets each of `nodes` as it was. */
export function rebuildPlan(
  roots: readonly BoundNode[],
  nodes: Iterable<BoundNode>,
  build: (node: BoundNode, replacementOf: ReplacementOf) => BoundNode,
): BoundNode[] {
  const replacements = new Map<BoundNode, BoundNode>();
  const replacementOf: ReplacementOf = (node) => replacements.get(node) ?? node;
  for (const node of nodes) {
    const replacement = build(node, replacementOf);
    // Asked for in this order, a schema never takes a deep recursion.
    schemaOf(replacement);
    replacements.set(node, replacement);
  }
  return roots.map(replacementOf);
}

/** The same step, reading other inputs and scalars. */
export function relinked(node: BoundNode, replacementOf: ReplacementOf): BoundNode {
  if (node.kind === 'load') return node;
  if ([...node.inputs, ...scalarsOf(node)].every((part) => replacementOf(part) === part)) return node;
  const relink = (expression: Expression): Expression =>
    rewrite(expression, (part) =>
      part.kind === 'scalar' ? { ...part, relation: replacementOf(part.relation as BoundNode) } : undefined,
    );
  return { ...mapExpressions(node, relink), inputs: node.inputs.map(replacementOf) };
}
