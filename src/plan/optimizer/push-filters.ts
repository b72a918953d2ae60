import type { Expression } from '../../expressions/expression.ts';
import { readsOpenRange, someNode } from '../../expressions/traverse.ts';
import { isVolatile } from '../../expressions/volatile.ts';
import { type BoundLoad, type BoundNode, readersOf, schemaOf } from '../bound-plan.ts';
import { type Route, routeThrough } from './filter-routes.ts';
import { isHarmless } from './movable.ts';
import { rebuildPlan, relinked } from './rewrite-plan.ts';

/** Where the conditions that reach a node go. Each list is in the order in which they were written. */
interface Placement {
  /** Tested on the node's output. */
  readonly stay: Expression[];
  /** For each input; for a load, the one list that its source tests. */
  readonly pass: Expression[][];
}

/** Linked, so that each of a long chain of filters adds its own conditions without copying the rest. */
interface Arriving {
  readonly conditions: readonly Expression[];
  readonly later?: Arriving;
}

/** Tests each condition as early as it can be, in the source if that `takesFilters`. */
export function pushFilters(roots: readonly BoundNode[], takesFilters: (load: BoundLoad) => boolean): BoundNode[] {
  const readers = readersOf(roots);
  const isShared = (node: BoundNode): boolean => readers.get(node)?.length !== 1;
  const arriving = new Map<BoundNode, Arriving>();
  const placements = new Map<BoundNode, Placement>();
  for (const node of [...readers.keys()].reverse()) {
    const own = node.kind === 'filter' ? conjunctsOf(node.condition) : [];
    if (
      node.kind === 'filter' &&
      !isShared(node.inputs[0]) &&
      !own.some((each) => isVolatile(each) || readsScalar(each))
    ) {
      arriving.set(node.inputs[0], { conditions: own, later: arriving.get(node) });
      placements.set(node, { stay: [], pass: [[]] });
      continue;
    }
    const conditions = listed({ conditions: own, later: arriving.get(node) });
    if (conditions.length === 0) continue;
    const route = node.kind === 'load' ? intoSource(takesFilters(node)) : routeThrough(node);
    const placement = place(conditions, node, route, own);
    placements.set(node, placement);
    for (const [index, input] of node.inputs.entries())
      if (!isShared(input)) arriving.set(input, { conditions: placement.pass[index] });
  }

  return rebuildPlan(roots, readers.keys(), (original, replacementOf) => {
    const node = relinked(original, replacementOf);
    const placement = placements.get(original);
    if (!placement) return node;
    const { stay, pass } = placement;
    if (node.kind === 'load') {
      const filters = [...(node.scan.filters ?? []), ...pass[0]];
      return filtered(filters.length > 0 ? { ...node, scan: { ...node.scan, filters } } : node, stay);
    }
    // Other readers want every row of a shared input, so its conditions go no further.
    const inputs = node.inputs.map((input, index) =>
      isShared(original.inputs[index]) ? filtered(input, pass[index]) : input,
    );
    if (node.kind !== 'filter') return filtered({ ...node, inputs }, stay);
    return stay.length === 0 ? inputs[0] : relinked({ ...node, inputs, condition: allOf(stay) }, replacementOf);
  });
}

function listed(first: Arriving): Expression[] {
  const lists: Arriving['conditions'][] = [];
  for (let link: Arriving | undefined = first; link; link = link.later) lists.push(link.conditions);
  return lists.flat();
}

/** Only a filter's `own` conditions can be volatile or read a scalar, since those never leave it. */
function place(
  conditions: readonly Expression[],
  node: BoundNode,
  route: Route,
  own: readonly Expression[],
): Placement {
  const { stay, pass }: Placement = { stay: [], pass: Array.from({ length: node.inputs.length || 1 }, () => []) };
  let isBlocked = false;
  for (const [index, condition] of conditions.entries()) {
    const isOwn = index < own.length;
    isBlocked ||= isOwn && isVolatile(condition);
    // One that overtakes another meets the rows that the other was there to keep from it.
    const mayPass =
      !isBlocked && !(isOwn && readsScalar(condition)) && (stay.length === 0 || isHarmless(condition, schemaOf(node)));
    const passed = mayPass ? route(condition) : undefined;
    if (!passed) stay.push(condition);
    for (const [input, part] of passed?.entries() ?? []) if (part) pass[input].push(part);
  }
  return { stay, pass };
}

/** A source is told which fields a condition reads, and an open range cannot say. */
function intoSource(takesFilters: boolean): Route {
  return (condition) => (takesFilters && !readsOpenRange(condition) ? [condition] : undefined);
}

function readsScalar(condition: Expression): boolean {
  return someNode(condition, ({ kind }) => kind === 'scalar');
}

function filtered(input: BoundNode, conditions: readonly Expression[]): BoundNode {
  return conditions.length === 0 ? input : { kind: 'filter', inputs: [input], condition: allOf(conditions) };
}

function allOf(conditions: readonly Expression[]): Expression {
  return conditions.length === 1 ? conditions[0] : { kind: 'and', operands: conditions };
}

/** Apart, each condition needs its fields only in the rows that passed the one before. */
function conjunctsOf(condition: Expression): Expression[] {
  return condition.kind === 'and' ? condition.operands.flatMap(conjunctsOf) : [condition];
}
