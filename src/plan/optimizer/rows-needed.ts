import { evaluateConstant } from '../../expressions/constant.ts';
import type { Expression } from '../../expressions/expression.ts';
import { type BoundNode, readersOf, scalarsOf } from '../bound-plan.ts';
import { hasVolatile } from './movable.ts';

const ALL = Number.POSITIVE_INFINITY;

/** For each node, inputs first: how many of its first rows are enough for all of its readers. Infinity for all. */
export function rowsNeeded(roots: readonly BoundNode[]): Map<BoundNode, number> {
  const readers = readersOf(roots);
  const needed = new Map([...readers.keys()].map((node) => [node, ALL]));
  const askedBy = (reader: BoundNode | undefined, node: BoundNode): number => {
    if (!reader || scalarsOf(reader).includes(node)) return ALL;
    const wanted = needed.get(reader) ?? ALL;
    if (reader.kind === 'limit') return Math.min(wanted, countOf(reader.count));
    return reader.kind === 'union' || givesRowForRow(reader) ? wanted : ALL;
  };
  for (const [node, others] of [...readers].reverse()) {
    needed.set(node, Math.max(...others.map((reader) => askedBy(reader, node))));
  }
  return needed;
}

function givesRowForRow(node: BoundNode): boolean {
  return node.kind === 'foreach' && !node.items.some(({ flatten }) => flatten) && !hasVolatile(node);
}

/** A count that is not known yet, or that the run will refuse, limits nothing here. */
function countOf(count: Expression): number {
  if (count.kind !== 'literal' && count.kind !== 'constant') return ALL;
  const value = Number(evaluateConstant(count, () => {}) ?? -1);
  return value >= 0 && Number.isSafeInteger(value) ? value : ALL;
}
