import { isArrow } from '../../columns/arrow/nearest-field.ts';
import { Monitor } from '../../io/waiting.ts';

/** How long a read waits for more once it has something. Full batches are faster, but live input must come out. */
const GATHER_MS = 5;
const HEAD_PAUSE_MS = 30;

/** Reads rows that arrive in their own time, many at once. Arrow data ends a run of them, being many rows itself. */
export class ItemReader {
  readonly #items: Iterator<unknown> | AsyncIterator<unknown>;
  readonly #release: (() => void) | undefined;
  readonly #monitor = new Monitor();
  #unread: unknown[] = [];
  #isFilling = false;
  #ended = false;
  #failure: { readonly reason: unknown } | undefined;

  /** `release` is for a stream, whose iterator's own `return` would wait for the next item. */
  constructor(items: Iterator<unknown> | AsyncIterator<unknown>, release?: () => void) {
    this.#items = items;
    this.#release = release;
  }

  /** The first items, unconsumed: up to `count` of them, or to the first pause. */
  async head(count: number): Promise<unknown[]> {
    await this.#gather(count, HEAD_PAUSE_MS);
    return this.#unread.slice(0, count);
  }

  /** Gives none only at the end. */
  async read(count: number): Promise<unknown[]> {
    await this.#gather(count, GATHER_MS);
    return this.#unread.splice(0, count);
  }

  /** Lets go of the items, even in the middle of a read. */
  close(reason: unknown = new DOMException('This operation was aborted', 'AbortError')): void {
    this.#unread = [];
    if (this.#ended) return;
    this.#end({ reason });
    this.#release?.();
    (async () => this.#items.return?.())().catch(() => {});
  }

  async #gather(count: number, patienceMs: number): Promise<void> {
    if (!this.#isFilling) this.#fill(count).catch((reason) => this.#end({ reason }));
    await this.#monitor.until(() => this.#unread.length > 0 || this.#ended);
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      this.#monitor.notify();
    }, patienceMs);
    await this.#monitor.until(() => isLate || !this.#isFilling || this.#ended);
    clearTimeout(timer);
    if (this.#failure && this.#unread.length === 0) throw this.#failure.reason;
  }

  /** Goes on after a pause has ended the read that started it, so that no item needs a timer of its own. */
  async #fill(count: number): Promise<void> {
    this.#isFilling = true;
    while (!this.#ended && this.#unread.length < count && !isArrow(this.#unread.at(-1))) {
      const arriving = this.#items.next();
      const next = 'then' in arriving ? await arriving : arriving;
      if (next.done) this.#end();
      else if (!this.#ended && this.#unread.push(next.value) === 1) this.#monitor.notify();
    }
    this.#isFilling = false;
    this.#monitor.notify();
  }

  #end(failure?: { readonly reason: unknown }): void {
    if (!this.#ended) this.#failure = failure;
    this.#ended = true;
    this.#monitor.notify();
  }
}
