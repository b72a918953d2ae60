import { copyBytes } from './copy-bytes.ts';
import { ByteReader, HEAD_BYTES } from './input.ts';
import { unlessAborted } from './waiting.ts';

/** How long a read waits for more once it has something. Full blocks are faster, but live input must come out. */
const GATHER_MS = 5;
const HEAD_PAUSE_MS = 30;
const PAUSE = Symbol('pause');

/** Reads from chunks that arrive in their own time. */
export class ChunkReader extends ByteReader {
  readonly #chunks: AsyncIterator<Uint8Array>;
  readonly #closed = new AbortController();
  readonly #upstream: ByteReader | undefined;
  #unread: Uint8Array = new Uint8Array();
  /** Holds the unread bytes, unless those are still the producer's. */
  #own: ArrayBufferLike | undefined;
  #arriving: Promise<IteratorResult<Uint8Array>> | undefined;
  #ended = false;
  /** How many bytes had come at the last pause. Several may look at the head, and one wait serves them all. */
  #pausedAt: number | undefined;

  /** The chunks get a signal to stop by, since an iterator's own `return` would wait for the next one. */
  constructor(chunks: (closed: AbortSignal) => AsyncIterable<Uint8Array>, upstream?: ByteReader) {
    super();
    this.#upstream = upstream;
    this.#chunks = chunks(this.#closed.signal)[Symbol.asyncIterator]();
  }

  async read(target: Uint8Array): Promise<number> {
    while (this.#unread.length === 0 && !this.#ended) await this.#receive();
    let length = this.#moveInto(target);
    // Small chunks that are all at hand would never let the timer through.
    const latest = performance.now() + 2 * GATHER_MS;
    await withTimeout(GATHER_MS, async (timeout) => {
      while (length < target.length && performance.now() < latest && (await this.#receive(timeout)))
        length += this.#moveInto(target.subarray(length));
    });
    return length;
  }

  /** The first bytes, unconsumed: up to the end, or to the first pause after enough has come. */
  async head(isEnough = hasLine, most = HEAD_BYTES): Promise<Uint8Array> {
    while (this.#unread.length < most && !isEnough(this.#unread) && (await this.#receive()));
    if (this.#unread.length !== this.#pausedAt) {
      await withTimeout(HEAD_PAUSE_MS, async (timeout) => {
        while (this.#unread.length < most && (await this.#receive(timeout)));
      });
      if (this.#unread.length < most) this.#pausedAt = this.#unread.length;
    }
    return this.#unread.subarray(0, most);
  }

  /** The first bytes, unconsumed, however long they take. There are fewer only at the end. */
  async peek(length: number): Promise<Uint8Array> {
    const held: Uint8Array[] = [];
    for (let heldBytes = 0; heldBytes + this.#unread.length < length && !this.#ended; await this.#receive()) {
      held.push(Buffer.from(this.#unread));
      heldBytes += this.#unread.length;
      this.#unread = new Uint8Array();
    }
    if (held.length > 0) this.#unread = Buffer.concat([...held, this.#unread]);
    return this.#unread.subarray(0, length);
  }

  /** Whether it is known that just so many bytes are left. */
  endsAt(length: number): boolean {
    return this.#ended && this.#unread.length === length;
  }

  get waitingBytes(): number {
    return this.#unread.length;
  }

  async close(): Promise<void> {
    this.#closed.abort();
    this.#chunks.return?.().catch(() => {});
    await this.#upstream?.close();
  }

  /** Adds a chunk to the unread bytes. False at the end, or if the timeout came first. */
  async #receive(timeout?: Promise<typeof PAUSE>): Promise<boolean> {
    if (this.#ended) return false;
    this.#closed.signal.throwIfAborted();
    // Once the next chunk is asked for, the producer may reuse the last one.
    if (this.#unread.length > 0) this.#append(new Uint8Array());
    this.#arriving ??= this.#chunks.next();
    const result = await unlessAborted(
      timeout ? Promise.race([this.#arriving, timeout]) : this.#arriving,
      this.#closed.signal,
    );
    if (result === PAUSE) return false;
    this.#arriving = undefined;
    if (result.done) this.#ended = true;
    else if (this.#unread.length === 0) this.#unread = result.value;
    else this.#append(result.value);
    return !this.#ended;
  }

  /** Leaves room, so that a long head is not copied for each of its chunks. */
  #append(chunk: Uint8Array): void {
    let kept = this.#unread;
    const length = kept.length + chunk.length;
    if (kept.buffer !== this.#own || kept.byteOffset + length > kept.buffer.byteLength) {
      kept = new Uint8Array(2 * length);
      kept.set(this.#unread);
      this.#own = kept.buffer;
    }
    this.#unread = Buffer.from(kept.buffer, kept.byteOffset, length);
    this.#unread.set(chunk, length - chunk.length);
  }

  #moveInto(target: Uint8Array): number {
    const length = copyBytes(this.#unread, target);
    this.#unread = this.#unread.subarray(length);
    return length;
  }
}

/** An Arrow stream has no lines, and starts with four bytes that no text does. */
function hasLine(bytes: Uint8Array): boolean {
  return [0, 1, 2, 3].every((at) => bytes[at] === 0xff) || bytes.includes(0x0a) || bytes.includes(0x0d);
}

async function withTimeout(ms: number, work: (timeout: Promise<typeof PAUSE>) => Promise<void>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    await work(new Promise((resolve) => (timer = setTimeout(resolve, ms, PAUSE))));
  } finally {
    clearTimeout(timer);
  }
}
