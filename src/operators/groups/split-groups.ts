import type { RecordBatch } from 'apache-arrow';
import { offsetsOfOwners } from '../../columns/lists.ts';
import { sliceRows } from '../../columns/slice.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { RECORD_HEADER_BYTES } from '../../kernels/constants.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import type { Reservation } from '../../memory/reservation.ts';
import { chunksOf } from '../../records/chunks.ts';
import type { RecordList } from '../../records/pack.ts';
import { type RecordLayout, unpackRecords } from '../../records/unpack.ts';
import { arenaFor, type OperatorContext } from '../operator.ts';

/** The smaller the chunks, the less garbage piles up between two collections, and the more time they cost. */
const CHUNK_BYTES = { usual: 512 * 1024, tight: 128 * 1024 };

/** The rows that one input has in some groups: those of a group are from its offset to the next. */
export interface GroupedRows {
  readonly rows: RecordBatch;
  readonly offsets: Int32Array;
}

/** Consecutive groups. A group may be of any size, so the last one may go on in the next chunk. */
export interface GroupChunk {
  readonly sides: readonly GroupedRows[];
  readonly groupCount: number;
  /** Whether the first group is the last of the chunk before. */
  readonly continues: boolean;
}

export function sliceGroups({ rows, offsets }: GroupedRows, from: number, to: number): GroupedRows {
  return {
    rows: sliceRows(rows, offsets[from], offsets[to] - offsets[from]),
    offsets: offsets.subarray(from, to + 1).map((offset) => offset - offsets[from]),
  };
}

/** Cuts records where their keys change, and unpacks those of each input. A chunk is borrowed if the operator is. */
export async function* splitGroups(
  lists: AsyncIterable<RecordList>,
  { layouts, using }: { layouts: readonly RecordLayout[]; using?: 'collected' | 'merge' },
  reservation: Reservation,
  context: OperatorContext,
): AsyncGenerator<GroupChunk> {
  const workspace = reservation.heap;
  const { kernels } = workspace;
  const arena = arenaFor(context);
  const chunkBytes = context.memory.budget.isTight ? CHUNK_BYTES.tight : CHUNK_BYTES.usual;
  let previous: Uint8Array | undefined;
  const split = ({ list, count }: RecordList): GroupChunk => {
    const addresses = workspace.int32s(list, count);
    const [first, last] = [addresses[0], addresses[count - 1]];
    const order = previous ? kernels.compareKeys(workspace.put(previous), first) : -1;
    previous = copyOfKey(workspace, last);
    const groups = workspace.allocate(4 * count);
    const isSorted = kernels.numberGroups(list, count, groups) && order <= 0;
    if (using === 'merge' && !isSorted) {
      const message = "an input of 'merge' is not in the ascending order of its key. Sort it, or leave 'merge' out.";
      throw new PigpipeError('BAD_INPUT', message);
    }
    const groupCount = workspace.int32s(groups, count)[count - 1] + 1;
    const [picked, owners] = [workspace.allocate(4 * count), workspace.allocate(4 * count)];
    arena?.reset();
    const sides = layouts.map((layout, input) => {
      const found = kernels.selectInput(list, groups, count, input, picked, owners);
      const offsets = offsetsOfOwners(workspace.int32s(owners, found), groupCount);
      return { offsets, rows: unpackRecords(workspace, { list: picked, count: found }, layout, arena) };
    });
    return { sides, groupCount, continues: order === 0 };
  };
  // Groups that need no sort come out as their input comes in.
  const size = { mostRecords: context.batchRows, mostBytes: chunkBytes, isEager: using !== undefined };
  for await (const chunk of chunksOf(reservation, lists, size)) yield workspace.scoped(() => split(chunk));
}

/** With the record's header, which is all that a comparison needs. */
function copyOfKey(workspace: Workspace, record: Address): Uint8Array {
  return workspace.bytes(record, RECORD_HEADER_BYTES + workspace.buffer(record, 8).readUInt32LE(4)).slice();
}
