import { join } from 'node:path';
import { compileScript } from '../../src/index.ts';
import { ROOT } from '../support/files.ts';
import { collector } from '../support/streams.ts';

export const UDFS = join(ROOT, 'test/script/udfs.mjs');
export const EVERYTHING = ['commands', 'files', 'register'];

/** Compiles, binds and runs a script, and gives its statistics with what it printed. */
export async function run(text, { values = {}, running, ...compiling } = {}) {
  const output = collector();
  const script = await compileScript(text, { name: 'job.pig', ...compiling });
  const statistics = await script.bind(values).run({ output, ...running });
  return { ...statistics, printed: output.text(), output };
}

export const printedBy = async (text, options) => (await run(text, { allow: EVERYTHING, ...options })).printed;
