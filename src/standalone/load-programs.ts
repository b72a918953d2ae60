import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import { importModule } from '../io/import-module.ts';
import type * as Programs from './programs.ts';

export const BUNDLE_NAME = 'standalone.js';
export const CACHE_NAME = 'standalone.cache';

/**
 * Runs the bundle that lies beside `url`, from the bytecode that the build left, which spares every thread the parsing.
 * V8 ignores bytecode from another version of itself. Code from that cache cannot `import()`, so it is given the means.
 */
export function loadPrograms(url: string): { programs: typeof Programs; script: Script } {
  const bundle = new URL(BUNDLE_NAME, url);
  // The bundle is all ASCII, which this reads without decoding.
  const source = readFileSync(bundle, 'latin1');
  const script = new Script(source, { filename: bundle.href, cachedData: readCache(url) });
  const module = { exports: {} as typeof Programs };
  script.runInThisContext()(module, createRequire(url), url, importModule);
  return { programs: module.exports, script };
}

function readCache(url: string): Buffer | undefined {
  try {
    return readFileSync(new URL(CACHE_NAME, url));
  } catch {
    return undefined;
  }
}
