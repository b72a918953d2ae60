import type { RecordBatch } from 'apache-arrow';
import type { BoundNode } from '../../plan/bound-plan.ts';

export type Rows = readonly RecordBatch[];

/** What each node of a plan gives, when the loads give a few chosen rows. */
export type Example = ReadonlyMap<BoundNode, Rows>;

export function rowCountOf(rows: Rows = []): number {
  return rows.reduce((count, { numRows }) => count + numRows, 0);
}
