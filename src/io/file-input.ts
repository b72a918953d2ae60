import { isMainThread } from 'node:worker_threads';
import type { Limits } from '../errors/limits.ts';
import { BriefReader } from './brief-reader.ts';
import { ChunkReader } from './chunk-reader.ts';
import { compressionOfContents, decompressed, MAGIC_BYTES } from './compression.ts';
import { FileReader } from './file-reader.ts';
import { type ByteReader, HEAD_BYTES, type Input } from './input.ts';
import { readStart } from './read-range.ts';
import type { RemoteFacts } from './remote/access.ts';
import { type Reading, RemoteReader } from './remote/remote-reader.ts';

/** What another thread needs to read the same file. */
export interface FileFacts {
  /** A URL if the file is remote, and then perhaps with secrets, which the name never has. */
  readonly path: string;
  readonly name: string;
  readonly storedBytes: number;
  readonly compressed: boolean;
  readonly limits: Limits;
  /** Set for a small file among many, which costs more to open than to read. */
  readonly isBrief?: boolean;
  readonly remote?: RemoteFacts;
}

type StoredReader = FileReader | BriefReader | RemoteReader;

/** A regular file, here or on a server that gives ranges of it, plain or compressed. */
export class FileInput implements Input {
  readonly facts: FileFacts;
  readonly name: string;
  readonly size: number | undefined;
  readonly limits: Limits;
  readonly signal: AbortSignal | undefined;
  readonly #known: Uint8Array | undefined;
  #latestReader: StoredReader | undefined;

  /**
   * Once `signal` aborts the file is not opened, which ends a source's look at thousands of them, and its connections
   * close. `known` is the start of a remote file, if that has been fetched.
   */
  constructor(facts: FileFacts, signal?: AbortSignal, known?: Uint8Array) {
    this.signal = signal;
    this.#known = known;
    this.facts = facts;
    this.name = facts.name;
    this.limits = facts.limits;
    this.size = facts.compressed ? undefined : facts.storedBytes;
  }

  static async inspect(
    facts: Omit<FileFacts, 'compressed'>,
    signal?: AbortSignal,
    known?: Uint8Array,
  ): Promise<FileInput> {
    const start = await readStart(readerOf(facts, { start: 0, end: MAGIC_BYTES, known, signal }), MAGIC_BYTES);
    return new FileInput({ ...facts, compressed: compressionOfContents(start) !== undefined }, signal, known);
  }

  /** How far into the stored bytes the latest reader has got. */
  get storedPosition(): number {
    return this.#latestReader?.position ?? 0;
  }

  async head(length = HEAD_BYTES): Promise<Uint8Array> {
    // Thousands of buffers that are far too large would keep the collector busy.
    const most = (this.facts.isBrief && this.size) || length;
    return readStart(this.open(0, undefined, length), Math.min(length, most));
  }

  open(start = 0, end?: number, likelyEnd?: number): ByteReader {
    this.signal?.throwIfAborted();
    // Where the text ends says only roughly where its compressed bytes do.
    const extent = this.facts.compressed ? { likelyEnd: end ?? likelyEnd } : { end, likelyEnd };
    const reader = readerOf(this.facts, { start, ...extent, known: this.#known, signal: this.signal });
    this.#latestReader = reader;
    if (!this.facts.compressed) return reader;
    return new ChunkReader(() => decompressed(reader, this.name, { isBorrowed: true }), reader);
  }
}

function readerOf(facts: Omit<FileFacts, 'compressed'>, reading: Reading): StoredReader {
  if (facts.remote) return new RemoteReader(facts, reading);
  const { start, end } = reading;
  // A range is read in one go, and a worker may block for as long as that takes.
  const isBrief = facts.isBrief || (end !== undefined && (end - start <= HEAD_BYTES || !isMainThread));
  return isBrief ? new BriefReader(facts.path, start) : new FileReader(facts.path, start);
}
