import type { Limits } from '../errors/limits.ts';
import { BriefReader } from './brief-reader.ts';
import { ChunkReader } from './chunk-reader.ts';
import { compressionOfContents, decompressed, MAGIC_BYTES } from './compression.ts';
import { FileReader } from './file-reader.ts';
import { type ByteReader, HEAD_BYTES, type Input } from './input.ts';
import { readStart } from './read-range.ts';

/** What another thread needs to read the same file. */
export interface FileFacts {
  readonly path: string;
  readonly name: string;
  readonly storedBytes: number;
  readonly compressed: boolean;
  readonly limits: Limits;
  /** Set for a small file among many, which costs more to open than to read. */
  readonly isBrief?: boolean;
}

/** A regular file, plain or compressed. */
export class FileInput implements Input {
  readonly facts: FileFacts;
  readonly name: string;
  readonly size: number | undefined;
  readonly limits: Limits;
  readonly #signal: AbortSignal | undefined;
  #latestReader: FileReader | BriefReader | undefined;

  /** Once `signal` aborts the file is not opened, which ends a source's look at thousands of them. */
  constructor(facts: FileFacts, signal?: AbortSignal) {
    this.#signal = signal;
    this.facts = facts;
    this.name = facts.name;
    this.limits = facts.limits;
    this.size = facts.compressed ? undefined : facts.storedBytes;
  }

  static async inspect(facts: Omit<FileFacts, 'compressed'>, signal?: AbortSignal): Promise<FileInput> {
    const start = await readStart(readerOf(facts), MAGIC_BYTES);
    return new FileInput({ ...facts, compressed: compressionOfContents(start) !== undefined }, signal);
  }

  /** How far into the stored bytes the latest reader has got. */
  get storedPosition(): number {
    return this.#latestReader?.position ?? 0;
  }

  async head(length = HEAD_BYTES): Promise<Uint8Array> {
    // Thousands of buffers that are far too large would keep the collector busy.
    const most = (this.facts.isBrief && this.size) || length;
    return readStart(this.open(), Math.min(length, most));
  }

  open(start = 0): ByteReader {
    this.#signal?.throwIfAborted();
    const reader = readerOf(this.facts, start);
    this.#latestReader = reader;
    return this.facts.compressed ? new ChunkReader(() => decompressed(reader, this.name), reader) : reader;
  }
}

function readerOf({ path, isBrief }: Pick<FileFacts, 'path' | 'isBrief'>, start = 0): FileReader | BriefReader {
  return isBrief ? new BriefReader(path, start) : new FileReader(path, start);
}
