import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMPILED_DIRECTORY } from './compile-entries.ts';
import type { Contestant } from './race.ts';

export const CLI_PATH: string = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
export const DUCKDB = 'DuckDB';

export function pigpipe(commandLine: readonly string[], rest: Omit<Contestant, 'name' | 'arguments'>): Contestant {
  return { name: 'pigpipe', arguments: [CLI_PATH, ...commandLine], ...rest };
}

/** The compiled form of `peers/<entry>.ts`. */
export function peerScript(entry: string): string {
  return join(COMPILED_DIRECTORY, 'peers', `${entry}.js`);
}

export interface Engine extends Contestant {
  readonly output: string;
}

/** DuckDB and Polars, each running its script for the job and writing a file of its own beside our output. */
export function engines(job: string, inputs: readonly string[], ourOutput: string): Engine[] {
  return [DUCKDB, 'Polars'].map((name) => {
    const folder = name.toLowerCase();
    const output = ourOutput.replace(/\.\w+$/, `.${folder}$&`);
    return { name, arguments: [peerScript(`${folder}/${job}`), ...inputs, output], output };
  });
}
