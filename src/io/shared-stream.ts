import type { ByteReader } from './input.ts';
import { Monitor } from './waiting.ts';
import { bytesFrom, type Stretch } from './window-input.ts';

/** Holds a stream's recent bytes where any thread can read them. It reads no further than it has been asked to. */
export class SharedStream {
  /** How many bytes have arrived. */
  length = 0;
  readonly #reader: ByteReader;
  readonly #blockBytes: number;
  readonly #monitor = new Monitor();
  readonly #stretches: Stretch[] = [];
  readonly #spares: ArrayBufferLike[] = [];
  #wanted = 0;
  #isPumping = false;
  #end: { readonly error?: unknown } | undefined;

  constructor(reader: ByteReader, blockBytes: number) {
    this.#reader = reader;
    this.#blockBytes = blockBytes;
  }

  /** Resolves once so many bytes have arrived, or no more will. */
  reached(length: number): Promise<void> {
    return this.#monitor.until(() => this.length >= length || this.#end);
  }

  readTo(length: number): Promise<void> {
    this.#wanted = Math.max(this.#wanted, length);
    if (!this.#isPumping) void this.#pump();
    return this.reached(length);
  }

  async bytesFrom(position: number): Promise<Uint8Array> {
    await this.readTo(position + 1);
    if (position >= this.length && this.#end && 'error' in this.#end) throw this.#end.error;
    return bytesFrom(this.#stretches, position) ?? new Uint8Array();
  }

  stretchesWithin(from: number, to: number): Stretch[] {
    return this.#stretches.filter(({ start, bytes }) => start < to && start + bytes.length > from);
  }

  /** Says that no thread will read before a position again. */
  discardBefore(position: number): void {
    while (this.#stretches.length > 1 && this.#stretches[1].start <= position) {
      this.#spares.push((this.#stretches.shift() as Stretch).bytes.buffer);
    }
  }

  async close(): Promise<void> {
    this.#end ??= {};
    this.#monitor.notify();
    await this.#reader.close();
  }

  async #pump(): Promise<void> {
    this.#isPumping = true;
    try {
      while (this.length < this.#wanted && !this.#end) await this.#readSome();
    } catch (error) {
      this.#end ??= { error };
    }
    this.#isPumping = false;
    this.#monitor.notify();
  }

  async #readSome(): Promise<void> {
    const filled = this.length % this.#blockBytes;
    if (filled === 0) {
      const block = this.#spares.pop() ?? new SharedArrayBuffer(this.#blockBytes);
      this.#stretches.push({ start: this.length, bytes: new Uint8Array(block, 0, 0) });
    }
    const { start, bytes } = this.#stretches.at(-1) as Stretch;
    const added = await this.#reader.read(new Uint8Array(bytes.buffer, filled));
    if (added === 0) this.#end ??= {};
    this.#stretches.splice(-1, 1, { start, bytes: new Uint8Array(bytes.buffer, 0, filled + added) });
    this.length += added;
    this.#monitor.notify();
  }
}
