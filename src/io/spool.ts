import type { FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { Input } from './input.ts';
import { reading } from './io-error.ts';
import { SliceInput } from './slice-input.ts';
import { readFully, writeFully } from './transfers.ts';
import { openUnnamedFile } from './unnamed-file.ts';
import { closeOnAbort } from './waiting.ts';

interface SpoolOptions {
  readonly tempDir?: string;
  /** The copies are freed when this aborts, or else when nothing refers to them. */
  readonly signal?: AbortSignal;
}

/** A stream is spent once it is copied, and may have been copied only to be described. */
const copies = new WeakMap<Input, { input: SliceInput; spool: Spool }>();
const unreachable = new FinalizationRegistry<FileHandle>((handle) => void handle.close().catch(() => {}));

/** The same inputs, each with a size: streams and compressed files are copied to the temporary directory. */
export async function withRandomAccess(inputs: readonly Input[], { tempDir, signal }: SpoolOptions): Promise<Input[]> {
  const own = new Spool(tempDir ?? tmpdir());
  const spools = new Set([own, ...inputs.flatMap((input) => copies.get(input)?.spool ?? [])]);
  closeOnAbort(signal, async () => {
    for (const input of inputs) copies.delete(input);
    await Promise.all([...spools].map((spool) => spool.close()));
  });
  const sized: Input[] = [];
  try {
    for (const input of inputs) {
      if (input.size === undefined && !copies.has(input)) {
        copies.set(input, { input: await own.add(input, signal), spool: own });
      }
      sized.push(copies.get(input)?.input ?? input);
    }
  } catch (error) {
    await own.close();
    throw error;
  }
  return sized;
}

/** One file for any number of inputs, so that they do not use up the descriptors. */
class Spool {
  readonly #directory: string;
  #handle: Promise<FileHandle> | undefined;
  #closing: Promise<void> | undefined;
  #size = 0;

  constructor(directory: string) {
    this.#directory = directory;
  }

  async add(input: Input, signal: AbortSignal | undefined): Promise<SliceInput> {
    const offset = this.#size;
    for await (const chunk of input.open()) {
      signal?.throwIfAborted();
      await this.#append(chunk).catch((cause: Error) => {
        const message = `cannot copy ${quote(input.name)} to ${quote(this.#directory)}: ${cause.message}.`;
        throw new PigpipeError('IO', `${message} Set the "tempDir" option to another directory.`, { cause });
      });
    }
    const slice = (start: number, end: number): Promise<Uint8Array> =>
      reading(input.name, async () => readFully(await this.#file(), new Uint8Array(end - start), offset + start));
    return new SliceInput(input.name, { byteLength: this.#size - offset, slice }, input.limits);
  }

  /** The file may be made after a first call, by a copy that has yet to notice an abort. */
  async close(): Promise<void> {
    this.#closing ??= this.#handle?.then((handle) => handle.close()).catch(() => {});
    await this.#closing;
  }

  #file(): Promise<FileHandle> {
    this.#handle ??= openUnnamedFile(this.#directory).then((handle) => {
      unreachable.register(this, handle);
      return handle;
    });
    return this.#handle;
  }

  async #append(chunk: Uint8Array): Promise<void> {
    await writeFully(await this.#file(), chunk, this.#size);
    this.#size += chunk.length;
  }
}
