import type { Address } from '../kernels/workspace.ts';
import type { Spans } from './spans.ts';

export interface Numbering {
  /** The number of each span's group. */
  readonly groups: Address;
  /** The index of each group's first span. */
  readonly firsts: Address;
  readonly groupCount: number;
}

/** Numbers the distinct spans in the order in which they come. If there are more than `most`, the count is 0. */
export function numberSpans({ workspace, address, count }: Spans, most = count): Numbering {
  const slotCount = 2 ** Math.ceil(Math.log2(2 * most + 2));
  const slots = workspace.zeros(4 * slotCount);
  const [groups, firsts] = [workspace.allocate(4 * count), workspace.allocate(4 * most)];
  const groupCount = workspace.kernels.numberKeys(address, count, most, slots, slotCount - 1, groups, firsts);
  return { groups, firsts, groupCount };
}
