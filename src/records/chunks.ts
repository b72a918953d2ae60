import type { RecordBatch } from 'apache-arrow';
import type { Arena } from '../kernels/arena.ts';
import { RECORD_HEADER_BYTES } from '../kernels/constants.ts';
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

/**
 * Copies the records of a list, which may lie all over the heap, into blocks of at most so many records, and so many
 * bytes unless one record has more. Each block, and its list, last until the next is asked for.
 */
export function* chunksOf(
  reservation: Reservation,
  { list, count }: RecordList,
  mostRecords: number,
  mostBytes = CHUNK_BYTES,
): Generator<RecordBlock & RecordList> {
  const { heap } = reservation;
  for (let done = 0; done < count; ) {
    const start = list + 4 * done;
    const firstBytes = heap.buffer(heap.int32s(start, 1)[0], 4).readInt32LE();
    const room = reservation.claim(Math.max(mostBytes, firstBytes));
    const most = Math.min(mostRecords, count - done, Math.ceil(room.length / RECORD_HEADER_BYTES));
    const copies = reservation.claim(4 * (most + 1));
    const copied = heap.kernels.gatherRecords(start, most, room.address, room.length, copies.address);
    const length = heap.int32s(copies.address, copied + 1)[copied] - room.address;
    yield { address: room.address, length, list: copies.address, count: copied };
    reservation.free(room);
    reservation.free(copies);
    done += copied;
  }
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
export function* batchesOfList(
  reservation: Reservation,
  records: RecordList,
  layout: RecordLayout,
  { batchRows, arena }: { batchRows: number; arena?: Arena },
): Generator<RecordBatch> {
  for (const chunk of chunksOf(reservation, records, batchRows)) {
    arena?.reset();
    yield unpackRecords(reservation.heap, chunk, layout, arena);
  }
}
