import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { CACHE_DIRECTORY } from '../data/cache.ts';

const SOURCE_DIRECTORY = fileURLToPath(new URL('.', import.meta.url));

export const COMPILED_DIRECTORY: string = join(CACHE_DIRECTORY, 'compiled');
export const PRELOAD_PATH: string = join(COMPILED_DIRECTORY, 'report-peak-memory.cjs');

/** Compiles all that runs inside a measured process, so that nobody pays for a TypeScript loader. */
export async function compileEntries(): Promise<void> {
  const peerDirectory = join(SOURCE_DIRECTORY, 'peers');
  const peerFiles = readdirSync(peerDirectory, { recursive: true, encoding: 'utf8' });
  const common = { bundle: true, packages: 'external', platform: 'node', target: 'node20' } as const;
  await build({
    ...common,
    entryPoints: peerFiles.filter((file) => file.endsWith('.ts')).map((file) => join(peerDirectory, file)),
    outbase: SOURCE_DIRECTORY,
    outdir: COMPILED_DIRECTORY,
    format: 'esm',
  });
  await build({
    ...common,
    entryPoints: [join(SOURCE_DIRECTORY, 'report-peak-memory.ts')],
    outfile: PRELOAD_PATH,
    format: 'cjs',
  });
}
