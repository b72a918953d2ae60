import { Transform, type TransformCallback } from 'node:stream';
import { Monitor } from './waiting.ts';

/**
 * A Transform whose work is written as a function between async iterables. If that function finishes early, the output
 * ends at once and the rest of the input is discarded: destroying the stream would make `pipeline` report an error.
 */
export abstract class PullTransform<In, Out> extends Transform {
  readonly #monitor = new Monitor();
  #destroyed: AbortController | undefined;
  #pumping: Promise<void> | undefined;
  #written: { chunk: In; done: TransformCallback } | undefined;
  #inputEnded = false;
  #outputEnded = false;
  #isWanted = false;

  /** The work. `signal` aborts when the stream is destroyed. */
  abstract apply(input: AsyncIterable<In>, signal?: AbortSignal): AsyncIterable<Out>;

  override _write(chunk: In, _encoding: BufferEncoding, done: TransformCallback): void {
    if (this.#outputEnded) {
      done();
      return;
    }
    this.#written = { chunk, done };
    this.#proceed();
  }

  override _flush(done: TransformCallback): void {
    this.#inputEnded = true;
    this.#proceed().then(() => this.destroyed || done());
  }

  override _read(): void {
    this.#isWanted = true;
    this.#monitor.notify();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#destroyed?.abort();
    this.#monitor.notify();
    Promise.resolve(this.#pumping).then(() => done(error));
  }

  /** Node's iterator destroys the stream at the end of its output, even if input is still to be discarded. */
  override async *[Symbol.asyncIterator](): NodeJS.AsyncIterator<Out> {
    try {
      yield* this.iterator({ destroyOnReturn: false });
    } finally {
      if (!this.readableEnded) this.destroy();
    }
    return undefined;
  }

  #proceed(): Promise<void> {
    this.#monitor.notify();
    this.#pumping ??= this.#pump().catch((error) => void this.destroy(error));
    return this.#pumping;
  }

  async #pump(): Promise<void> {
    this.#destroyed = new AbortController();
    for await (const output of this.apply(this.#input(), this.#destroyed.signal)) {
      this.#isWanted = false;
      if (this.push(output)) continue;
      await this.#monitor.until(() => this.#isWanted || this.destroyed);
      if (this.destroyed) return;
    }
    this.#outputEnded = true;
    if (!this.#inputEnded) this.push(null);
    this.#finishWrite();
  }

  async *#input(): AsyncGenerator<In> {
    for (;;) {
      await this.#monitor.until(() => this.#written || this.#inputEnded || this.destroyed);
      this.#destroyed?.signal.throwIfAborted();
      if (!this.#written) return;
      yield this.#written.chunk;
      // Only now may the writer reuse the chunk.
      this.#finishWrite();
    }
  }

  #finishWrite(): void {
    const written = this.#written;
    this.#written = undefined;
    written?.done();
  }
}
