import type { FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { readFully, writeFully } from '../io/transfers.ts';
import { openUnnamedFile } from '../io/unnamed-file.ts';
import type { Address, Extent, Workspace } from '../kernels/workspace.ts';

export interface SpillSpace {
  readonly tempDir: string | undefined;
  /** Added to as files are written. */
  readonly spills: { files: number; bytes: number };
}

/** Bytes in a spill file. */
export interface Stored {
  readonly position: number;
  readonly length: number;
}

/**
 * A temporary file for blocks of a workspace, made when the first is written. Bytes go through a buffer, as the
 * workspace may grow meanwhile.
 */
export class SpillFile {
  readonly #space: SpillSpace;
  readonly #workspace: Workspace;
  #handle: FileHandle | undefined;
  #buffer = new Uint8Array();
  #size = 0;
  /** The transfers take turns with the buffer. After a failure, all later ones fail too. */
  #busy: Promise<void> = Promise.resolve();

  constructor(space: SpillSpace, workspace: Workspace) {
    this.#space = space;
    this.#workspace = workspace;
  }

  /** Resolves once the bytes are copied, while they are still being written. */
  append({ address, length }: Extent): Promise<Stored> {
    const position = this.#size;
    this.#size += length;
    this.#space.spills.bytes += length;
    const copied = this.#inTurn(() => this.#bufferOf(length).set(this.#workspace.bytes(address, length)));
    this.#inTurn(async () => writeFully(this.#handle ?? (await this.#create()), this.#bufferOf(length), position));
    return copied.then(() => ({ position, length }));
  }

  read({ position, length }: Stored, target: Address): Promise<void> {
    return this.#inTurn(async () => {
      const buffer = this.#handle && (await readFully(this.#handle, this.#bufferOf(length), position));
      if (buffer?.length !== length) throw new Error('it is shorter than what was written');
      this.#workspace.write(buffer, target);
    });
  }

  /** Says that nothing stored so far will be read, so that its room can be used again. */
  rewind(): void {
    this.#size = 0;
  }

  async close(): Promise<void> {
    await this.#busy.catch(() => {});
    // Nothing is lost with a file that is done with.
    await this.#handle?.close().catch(() => {});
  }

  #inTurn(transfer: () => void | Promise<void>): Promise<void> {
    this.#busy = this.#busy.then(async () => {
      try {
        await transfer();
      } catch (cause) {
        const message = `cannot spill to ${quote(this.#directory())}: ${(cause as Error).message}.`;
        throw new PigpipeError('IO', `${message} Change the "tempDir" option, or raise the "memory" option.`, {
          cause,
        });
      }
    });
    // The next transfer reports a write that failed.
    this.#busy.catch(() => {});
    return this.#busy;
  }

  #bufferOf(length: number): Uint8Array {
    if (this.#buffer.length < length) this.#buffer = new Uint8Array(Math.ceil(1.25 * length));
    return this.#buffer.subarray(0, length);
  }

  #directory(): string {
    return this.#space.tempDir ?? tmpdir();
  }

  async #create(): Promise<FileHandle> {
    this.#handle = await openUnnamedFile(this.#directory());
    this.#space.spills.files++;
    return this.#handle;
  }
}
