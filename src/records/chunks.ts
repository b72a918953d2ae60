import type { RecordBatch } from 'apache-arrow';
import type { Arena } from '../kernels/arena.ts';
import { RECORD_HEADER_BYTES } from '../kernels/constants.ts';
import type { Extent } from '../kernels/workspace.ts';
import type { Reservation } from '../memory/reservation.ts';
import type { RecordBlock, RecordList } from './pack.ts';
import { type RecordLayout, unpackRecords } from './unpack.ts';

/** Unpacking goes over a chunk once for each column, so it should stay in the cache. */
const CHUNK_BYTES = 1024 * 1024;

/** So many records stay in the cache from one pass over them to the next, however scattered they are. */
const SLICE_RECORDS = 1024;

/** `first` is the place of a slice in the list, and a multiple of eight. */
export function* slicesOf({ list, count }: RecordList): Generator<RecordList & { readonly first: number }> {
  for (let first = 0; first < count; first += SLICE_RECORDS) {
    yield { list: list + 4 * first, count: Math.min(SLICE_RECORDS, count - first), first };
  }
}

/** Lists that come one after another, each of which lasts until the next is asked for. */
export type RecordLists = AsyncIterable<RecordList> | Iterable<RecordList>;

interface ChunkSize {
  readonly mostRecords?: number;
  /** Unless one record has more. */
  readonly mostBytes?: number;
  /** Ends a chunk with each list, for lists that must not wait for the next. */
  readonly isEager?: boolean;
}

/**
 * Copies the listed records, which may lie all over the heap, into blocks that are as full as they may be. Each block,
 * and its list, last until the next is asked for.
 */
export async function* chunksOf(
  reservation: Reservation,
  lists: RecordLists,
  { mostRecords = Number.POSITIVE_INFINITY, mostBytes = CHUNK_BYTES, isEager }: ChunkSize = {},
): AsyncGenerator<RecordBlock & RecordList> {
  const { heap } = reservation;
  const most = Math.min(mostRecords, Math.ceil(mostBytes / RECORD_HEADER_BYTES));
  let chunk: { room: Extent; copies: Extent; length: number; count: number } | undefined;
  function* finish(): Generator<RecordBlock & RecordList> {
    if (!chunk) return;
    const { room, copies, length, count } = chunk;
    chunk = undefined;
    yield { address: room.address, length, list: copies.address, count };
    reservation.free(room);
    reservation.free(copies);
  }
  for await (const { list, count } of lists) {
    for (let done = 0; done < count; ) {
      const start = list + 4 * done;
      if (!chunk) {
        const firstBytes = heap.buffer(heap.int32s(start, 1)[0], 4).readInt32LE();
        const room = reservation.claim(Math.max(mostBytes, firstBytes));
        chunk = { room, copies: reservation.claim(4 * (most + 1)), length: 0, count: 0 };
      }
      const { room, length } = chunk;
      const [copies, wanted] = [chunk.copies.address + 4 * chunk.count, Math.min(most - chunk.count, count - done)];
      const copied = heap.kernels.gatherRecords(start, wanted, room.address + length, room.length - length, copies);
      chunk.length = heap.int32s(copies, copied + 1)[copied] - room.address;
      chunk.count += copied;
      done += copied;
      if (done < count || chunk.count === most || isEager) yield* finish();
    }
  }
  yield* finish();
}

/** Small blocks share a list. Each list lasts until the next is asked for. */
export function* listsOfBlocks(reservation: Reservation, blocks: readonly RecordBlock[]): Generator<RecordList> {
  for (let first = 0, last = 0; first < blocks.length; first = last) {
    let bytes = blocks[last++].length;
    while (last < blocks.length && bytes + blocks[last].length <= CHUNK_BYTES) bytes += blocks[last++].length;
    const together = blocks.slice(first, last);
    const list = reservation.claim(4 * together.reduce((sum, { count }) => sum + count, 0));
    let listed = 0;
    for (const { address, count } of together) {
      reservation.heap.kernels.listRecords(address, count, list.address + 4 * listed);
      listed += count;
    }
    yield { list: list.address, count: listed };
    reservation.free(list);
  }
}

/** With an arena, each batch lasts until the next is asked for. */
export async function* batchesOfLists(
  reservation: Reservation,
  lists: RecordLists,
  layout: RecordLayout,
  { batchRows, arena }: { batchRows: number; arena?: Arena },
): AsyncGenerator<RecordBatch> {
  for await (const chunk of chunksOf(reservation, lists, { mostRecords: batchRows })) {
    arena?.reset();
    yield unpackRecords(reservation.heap, chunk, layout, arena);
  }
}
