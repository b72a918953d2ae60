import type { RecordBatch, Schema } from 'apache-arrow';
import type { Workspace } from '../kernels/workspace.ts';
import type { Reservation } from '../memory/reservation.ts';
import type { RecordBlock, RecordList } from './pack.ts';
import { unpackRecords } from './unpack.ts';

/** Unpacking goes over a chunk once for each column, so it should stay in the cache. */
const CHUNK_BYTES = 1024 * 1024;

/** Cuts a list into parts of at most so many records, and so many bytes unless one record has more. */
export function* chunksOf(
  workspace: Workspace,
  { list, count }: RecordList,
  mostRecords: number,
  mostBytes = CHUNK_BYTES,
): Generator<RecordList & { readonly length: number }> {
  for (let done = 0; done < count; ) {
    const start = list + 4 * done;
    const chunk = workspace.scoped(() => {
      const size = workspace.allocate(4);
      const fitting = workspace.kernels.countFitting(start, Math.min(mostRecords, count - done), mostBytes, size);
      return { list: start, count: fitting, length: workspace.int32s(size, 1)[0] };
    });
    done += chunk.count;
    yield chunk;
  }
}

/** Each list lasts until the next is asked for. */
export function* listsOfBlocks(reservation: Reservation, blocks: readonly RecordBlock[]): Generator<RecordList> {
  for (const { address, count } of blocks) {
    const list = reservation.claim(4 * count);
    reservation.heap.kernels.listRecords(address, count, list.address);
    yield { list: list.address, count };
    reservation.free(list);
  }
}

export function* batchesOfList(
  workspace: Workspace,
  records: RecordList,
  schema: Schema,
  batchRows: number,
): Generator<RecordBatch> {
  for (const chunk of chunksOf(workspace, records, batchRows)) yield unpackRecords(workspace, chunk, schema);
}
