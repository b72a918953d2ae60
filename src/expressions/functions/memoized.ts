import type { Datum } from '../../columns/datum.ts';

const MOST_KEPT = 256;

/**
 * Compiles each pattern once, even one that comes from a field; it forgets them all when there are too many. A
 * `constant` is compiled at once, so that a fault in it shows before any row is read.
 */
export function memoized<Compiled>(
  compile: (pattern: string) => Compiled,
  constant?: Datum,
): (pattern: string) => Compiled {
  const known = new Map<string, Compiled>(typeof constant === 'string' ? [[constant, compile(constant)]] : []);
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
