const dropped = new FinalizationRegistry((close: () => Promise<unknown>) => close().catch(() => {}));

/** For a caller who takes a few items with `next` and walks away: the run ends when the generator is collected. */
export function closedWhenDropped<Item>(items: AsyncGenerator<Item>): AsyncGenerator<Item> {
  const handle: AsyncGenerator<Item> = Object.assign(Object.create(items), {
    next: () => items.next(),
    return: (value: unknown) => items.return(value),
    throw: (error: unknown) => items.throw(error),
  });
  // The built-in method, which waits for a `next` that is under way.
  dropped.register(handle, Object.getPrototypeOf(items).return.bind(items));
  return handle;
}
