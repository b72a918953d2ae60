import { SORT_ENTRY_BYTES, SORT_RANGE_BYTES, SORT_SMALL_RANGE } from '../kernels/constants.ts';
import { type Address, type Workspace, withWorkspace } from '../kernels/workspace.ts';
import { type Leaf, packRecords, type RecordBlock, type RecordList } from './pack.ts';

/** So many entries are moved in a step. The records that it places are then still in the cache. */
const EFFORT = 16_384;

/** The room that `sortRecords` needs: the entries, as many spare ones, and the stack of ranges. */
export function bytesToSort(count: number): number {
  return 2 * SORT_ENTRY_BYTES * count + SORT_RANGE_BYTES * (1 + Math.ceil(count / SORT_SMALL_RANGE));
}

/**
 * Sorts stably by key, a little at a time, and after each step lists the records that have found their place, which
 * may be none. Those lists lie end to end at the start of `room`.
 */
export function* sortRecords(
  workspace: Workspace,
  blocks: readonly RecordBlock[],
  room: Address,
): Generator<RecordList> {
  const { kernels } = workspace;
  let end = room;
  for (const { address, length, count } of blocks) {
    kernels.makeEntries(address, address + length, end);
    end += SORT_ENTRY_BYTES * count;
    yield { list: room, count: 0 };
  }
  const stack = end + (end - room);
  workspace.int32s(stack, 3).set([room, end, 0]);
  for (let top = stack + SORT_RANGE_BYTES, listed = 0; top > stack; ) {
    top = kernels.sortRanges(stack, top, end, EFFORT);
    const unsorted = top > stack ? workspace.int32s(top - SORT_RANGE_BYTES, 1)[0] : end;
    const placed = { list: room + 4 * listed, count: (unsorted - room) / SORT_ENTRY_BYTES - listed };
    kernels.listEntries(room + SORT_ENTRY_BYTES * listed, placed.count, placed.list);
    listed += placed.count;
    yield placed;
  }
}

export function orderOfRows(keys: readonly Leaf[], rowCount: number): Int32Array {
  return withWorkspace((workspace) => {
    const records = packRecords(workspace, { keys, values: [], rowCount });
    const room = workspace.allocate(bytesToSort(rowCount));
    workspace.kernels.numberRecords(records.list, rowCount);
    for (const _ of sortRecords(workspace, [records], room));
    workspace.kernels.replaceByLinks(room, rowCount);
    return workspace.get(Int32Array, room, rowCount);
  });
}
