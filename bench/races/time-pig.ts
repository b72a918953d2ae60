import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Contestant } from './race.ts';

/** The seconds that Apache Pig takes for our script, once; nothing if the job is not just a script over text. */
export function timePig(command: string, { arguments: words, output }: Contestant): number | undefined {
  const script = words.at(-1);
  if (!script?.endsWith('.pig') || !output) return undefined;
  const text = readFileSync(script, 'utf8');
  if (text.includes('USING')) return undefined;
  const [cwd, own] = [dirname(script), join(dirname(script), 'for-pig.pig')];
  writeFileSync(own, text.replace(/(?<=STORE result INTO ).*/, "'pig-output';"));
  const start = performance.now();
  execFileSync(command, ['-x', 'local', own], { cwd, stdio: 'ignore' });
  return (performance.now() - start) / 1000;
}
