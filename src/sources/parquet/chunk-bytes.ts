// Which bytes of a row group are fetched, and when.
import type { ByteRange } from '../source.ts';

/** Some writers put a copy of its metadata after each chunk. */
const WIDEST_GAP_BYTES = 512;
const MOST_JOINED_BYTES = 8 * 1024 * 1024;

type Fetch = (start: number, end: number) => Promise<Uint8Array>;

/** A column chunk from front to back, of which only a window is in memory. */
export class ChunkBytes {
  readonly #fetch: Fetch;
  readonly #end: number;
  readonly #windowBytes: number;
  #window: Uint8Array = new Uint8Array();
  #fetchedTo: number;

  constructor({ start, end }: ByteRange, windowBytes: number, fetch: Fetch) {
    this.#fetch = fetch;
    this.#end = end;
    this.#windowBytes = windowBytes;
    this.#fetchedTo = start;
  }

  get bytesLeft(): number {
    return this.#window.length + this.#end - this.#fetchedTo;
  }

  /** At least `length` bytes, or all that are left, without passing them. */
  async peek(length: number): Promise<Uint8Array> {
    const missing = Math.min(length, this.bytesLeft) - this.#window.length;
    if (missing <= 0) return this.#window;
    const end = Math.min(this.#end, this.#fetchedTo + Math.max(missing, this.#windowBytes));
    const more = await this.#fetch(this.#fetchedTo, end);
    this.#window = this.#window.length === 0 ? more : Buffer.concat([this.#window, more]);
    this.#fetchedTo = end;
    return this.#window;
  }

  async take(length: number): Promise<Uint8Array> {
    const bytes = this.#window.length >= length ? this.#window : await this.peek(length);
    this.#window = bytes.subarray(length);
    return bytes.subarray(0, length);
  }
}

/** Chunks that each fit a window are fetched whole, and those that are neighbours in one read. */
export function openChunks(ranges: readonly ByteRange[], windowBytes: number, fetch: Fetch): ChunkBytes[] {
  const joined = joinNeighbours(ranges.filter(({ start, end }) => end - start <= windowBytes));
  const reads = new Map<ByteRange, Promise<Uint8Array>>();
  return ranges.map(
    (range) =>
      new ChunkBytes(range, windowBytes, async (start, end) => {
        const whole = joined.get(range);
        if (!whole) return fetch(start, end);
        const read = reads.get(whole) ?? fetch(whole.start, whole.end);
        reads.set(whole, read);
        return (await read).subarray(start - whole.start, end - whole.start);
      }),
  );
}

/** For each range, the one that it is read as a part of. */
function joinNeighbours(ranges: ByteRange[]): Map<ByteRange, ByteRange> {
  const joined = new Map<ByteRange, ByteRange>();
  let whole: { start: number; end: number } | undefined;
  for (const range of ranges.sort((left, right) => left.start - right.start)) {
    if (!whole || range.start > whole.end + WIDEST_GAP_BYTES || range.end > whole.start + MOST_JOINED_BYTES) {
      whole = { start: range.start, end: range.end };
    }
    whole.end = Math.max(whole.end, range.end);
    joined.set(range, whole);
  }
  return joined;
}
