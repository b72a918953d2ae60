const MOST_KEPT = 256;

/** Compiles each pattern once, even one that comes from a field. It forgets them all when there are too many. */
export function memoized<Compiled>(compile: (pattern: string) => Compiled): (pattern: string) => Compiled {
  const known = new Map<string, Compiled>();
  return (pattern) => {
    let compiled = known.get(pattern);
    if (compiled === undefined) {
      if (known.size >= MOST_KEPT) known.clear();
      compiled = compile(pattern);
      known.set(pattern, compiled);
    }
    return compiled;
  };
}
