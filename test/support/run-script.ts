import { compileScript } from '../../src/index.ts';
import { collector } from './streams.ts';

/** The lines that a script prints, and each warning as `[kind, line]`. */
export async function runScript(text, options = {}) {
  const output = collector();
  const warnings = [];
  const script = await compileScript(text);
  await script.run({ ...options, output, onWarning: ({ kind, line }) => warnings.push([kind, line]) });
  return { lines: output.text().split('\n').slice(0, -1), warnings };
}
