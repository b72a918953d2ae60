import { type Readable, Transform, type TransformCallback, type TransformOptions } from 'node:stream';
import { cutOff, END_EARLY } from './cut-off.ts';
import { Monitor } from './waiting.ts';

/**
 * A Transform whose work is written as a function between async iterables. If that function finishes early, the output
 * ends at once and the input is cut off: destroying the stream would make `pipeline` report an error.
 */
export abstract class PullTransform<In, Out> extends Transform {
  readonly #monitor = new Monitor();
  readonly #stop = new AbortController();
  readonly #sources = new Set<Readable>();
  #pumping: Promise<void> | undefined;
  #written: { chunk: In; done: TransformCallback } | undefined;
  #inputEnded = false;
  #outputEnded = false;
  #isWanted = false;
  #mayBeKeptWaiting = false;

  constructor(options: TransformOptions) {
    super(options);
    this.on('unpipe', (source) => this.#sources.delete(source));
    this.on('pipe', (source) => {
      this.#sources.add(source);
      if (this.#mayBeKeptWaiting) this.allowWaiting();
    });
  }

  /** The work. `signal` aborts when the stream is destroyed, or its output is no longer wanted. */
  abstract apply(input: AsyncIterable<In>, signal: AbortSignal): AsyncIterable<Out>;

  /** Whether whoever reads this, at any remove, may leave it unread until another stream has given more. */
  get mayBeKeptWaiting(): boolean {
    return this.#mayBeKeptWaiting;
  }

  allowWaiting(): this {
    this.#mayBeKeptWaiting = true;
    for (const source of this.#sources) if (source instanceof PullTransform) source.allowWaiting();
    return this;
  }

  [END_EARLY](): void {
    this.#stop.abort();
    this.#proceed();
  }

  override _write(chunk: In, _encoding: BufferEncoding, done: TransformCallback): void {
    if (this.#outputEnded) {
      // A writer that never waits would keep the event loop to itself.
      setImmediate(done);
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
    this.#stop.abort();
    this.#monitor.notify();
    Promise.resolve(this.#pumping).then(() => done(error));
  }

  /** Node's iterator destroys the stream at the end of its output, even if its input has yet to end. */
  override async *[Symbol.asyncIterator](): NodeJS.AsyncIterator<Out> {
    try {
      yield* this.iterator({ destroyOnReturn: false });
    } finally {
      if (!this.readableEnded) this.destroy();
    }
    return undefined;
  }

  protected cutOffInput(): void {
    for (const source of this.#sources) cutOff(source);
  }

  #proceed(): Promise<void> {
    this.#monitor.notify();
    this.#pumping ??= this.#pump().catch((error) => void this.destroy(error));
    return this.#pumping;
  }

  async #pump(): Promise<void> {
    const { signal } = this.#stop;
    try {
      for await (const output of this.apply(this.#input(), signal)) {
        this.#isWanted = false;
        if (!this.push(output)) await this.#monitor.until(() => this.#isWanted || signal.aborted);
        if (signal.aborted) break;
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    if (this.destroyed) return;
    this.#outputEnded = true;
    if (!this.#inputEnded) this.push(null);
    this.#finishWrite();
    if (!this.#inputEnded) this.cutOffInput();
  }

  async *#input(): AsyncGenerator<In> {
    const { signal } = this.#stop;
    for (;;) {
      await this.#monitor.until(() => this.#written || this.#inputEnded || signal.aborted);
      signal.throwIfAborted();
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
