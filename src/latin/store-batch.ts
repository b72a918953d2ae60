import { resolve, sep } from 'node:path';
import { withUsualScheme } from '../io/remote/urls.ts';

/** Tells which STOREs may run as one job: those that neither read nor replace each other's files. */
export class StoreBatch {
  readonly #loaded: string[][] = [];
  #stored: string[][] = [];

  noteLoad(pattern: string): void {
    this.#loaded.push(segmentsOf(pattern));
  }

  /** Adds a STORE, and says whether it can run with those before it. If not, it begins the next batch. */
  admit(path: string): boolean {
    const target = segmentsOf(path);
    const isLoaded = (stored: string[]): boolean => this.#loaded.some((pattern) => overlap(pattern, stored));
    const clashes = this.#stored.some((stored) => overlap(stored, target) || isLoaded(stored) || isLoaded(target));
    this.#stored = clashes ? [target] : [...this.#stored, target];
    return !clashes;
  }
}

function segmentsOf(path: string): string[] {
  return resolve(withUsualScheme(path)).split(sep).filter(Boolean);
}

/** Whether either may lie within the other. When in doubt, it does: that costs only a second pass over the input. */
function overlap(pattern: readonly string[], path: readonly string[]): boolean {
  for (const [index, segment] of pattern.slice(0, path.length).entries()) {
    if (/\{|\*\*/.test(segment)) return true;
    const literals = segment.split(/[*?[\]]/);
    const matches =
      literals.length === 1
        ? segment === path[index]
        : path[index].startsWith(literals[0]) && path[index].endsWith(literals[literals.length - 1]);
    if (!matches) return false;
  }
  return true;
}
