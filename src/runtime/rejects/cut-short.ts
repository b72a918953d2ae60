import type { BoundNode } from '../../plan/bound-plan.ts';
import type { Readers } from '../placement.ts';

const READING_ALL: readonly string[] = ['order', 'group', 'distinct', 'aggregate'];

/** The nodes that a limit may stop before their last row. */
export function nodesCutShort(readers: Readers): ReadonlySet<BoundNode> {
  const cut = new Set<BoundNode>();
  const cuts = (reader: BoundNode | undefined): boolean =>
    reader !== undefined && (reader.kind === 'limit' || (cut.has(reader) && !READING_ALL.includes(reader.kind)));
  for (const [node, itsReaders] of [...readers].reverse()) if (itsReaders.every(cuts)) cut.add(node);
  return cut;
}
