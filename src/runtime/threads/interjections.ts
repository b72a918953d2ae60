import { Monitor } from '../../io/waiting.ts';

/** Lets code deep inside an iterable give an item of its own to whoever reads it, and wait until that has been taken. */
export class Interjections<Item> {
  readonly #monitor = new Monitor();
  #offered: { readonly item: Item } | undefined;
  #isOver = false;

  async offer(item: Item): Promise<void> {
    this.#offered = { item };
    this.#monitor.notify();
    await this.#monitor.until(() => !this.#offered || this.#isOver);
    if (this.#isOver) throw new DOMException('This operation was aborted', 'AbortError');
  }

  async *among<Other>(others: AsyncIterable<Other>): AsyncGenerator<Item | Other> {
    const iterator = others[Symbol.asyncIterator]();
    try {
      for (;;) {
        const next = iterator.next();
        yield* this.#until(next);
        const { done, value } = await next;
        if (done) return;
        yield value;
      }
    } finally {
      this.#isOver = true;
      this.#monitor.notify();
      await iterator.return?.();
    }
  }

  async *#until(promise: Promise<unknown>): AsyncGenerator<Item> {
    let isSettled = false;
    const settle = (): void => {
      isSettled = true;
      this.#monitor.notify();
    };
    promise.then(settle, settle);
    for (;;) {
      await this.#monitor.until(() => this.#offered || isSettled);
      if (!this.#offered) return;
      yield this.#offered.item;
      this.#offered = undefined;
      this.#monitor.notify();
    }
  }
}
