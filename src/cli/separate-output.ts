import { existsSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { refuseUsage } from './exit-codes.ts';
import type { DataFlags } from './flags.ts';

/** Tells convert's inputs from its output, which is the last of two or more paths unless -o names it. */
export function separateOutput(paths: string[], { output, to }: DataFlags): { inputs: string[]; output?: string } {
  if (output !== undefined || (paths.length < 2 && to !== undefined)) return { inputs: paths, output };
  if (paths.length < 2) refuseUsage('convert needs an output, or a format with --to.');

  const [previous, last] = paths.slice(-2);
  // Neither `convert *.tsv --to csv --overwrite` nor `convert logs/1.log logs --overwrite` may replace an input.
  const looksLikeInput =
    existsSync(last) && statSync(last).isDirectory()
      ? !existsSync(join(last, '_SUCCESS'))
      : existsSync(last) && extname(last) === extname(previous) && (paths.length > 2 || to !== undefined);
  if (looksLikeInput) {
    refuseUsage(`"${last}" exists. If it is the output, name it with -o; if it is an input, add -o - for stdout.`);
  }
  return { inputs: paths.slice(0, -1), output: last };
}
