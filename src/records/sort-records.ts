import { SORT_ENTRY_BYTES, SORT_RANGE_BYTES, SORT_SMALL_RANGE } from '../kernels/constants.ts';
import { type Address, type Workspace, withWorkspace } from '../kernels/workspace.ts';
import { type Leaf, listOfBlock, packRecords, type RecordBlock } from './pack.ts';

/** So many entries are moved between two pauses. */
const EFFORT = 500_000;

/** The room that `sortRecords` needs: the entries, as many spare ones, and the stack of ranges. */
export function bytesToSort(count: number): number {
  return 2 * SORT_ENTRY_BYTES * count + SORT_RANGE_BYTES * (1 + Math.ceil(count / SORT_SMALL_RANGE));
}

/** Sorts stably by key, and leaves the list of the records at the start of `room`. It yields so that others can run. */
export function* sortRecords(workspace: Workspace, blocks: readonly RecordBlock[], room: Address): Generator<void> {
  const { kernels } = workspace;
  let end = room;
  for (const block of blocks) {
    workspace.scoped(() => kernels.makeEntries(listOfBlock(workspace, block).list, block.count, end));
    end += SORT_ENTRY_BYTES * block.count;
    yield;
  }
  const stack = end + (end - room);
  workspace.int32s(stack, 3).set([room, end, 0]);
  for (let top = stack + SORT_RANGE_BYTES; top > stack; top = kernels.sortRanges(stack, top, end, EFFORT)) yield;
  kernels.listEntries(room, (end - room) / SORT_ENTRY_BYTES, room);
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
