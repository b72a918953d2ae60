import { writeFile } from 'node:fs/promises';
import { compileScript, PigpipeError, type RunStatistics, type Script, type ScriptRunOptions } from '../index.ts';
import { engineOf } from './engine-flags.ts';
import { runOptionsOf } from './flags.ts';
import { say } from './messages.ts';
import { propertiesOf } from './properties.ts';
import { readArgument } from './read-argument.ts';
import { optimizerOf, type ScriptFlags } from './script-flags.ts';

/** Does what `pig` would with these arguments. There are no statistics if the script is only checked or written out. */
export async function runScript(
  operands: readonly string[],
  flags: ScriptFlags,
  options: ScriptRunOptions,
): Promise<RunStatistics | undefined> {
  const path = flags.execute ? undefined : pathOf(operands, flags);
  const text = path === undefined ? statementsOf(operands, flags) : await readArgument(path, 'the script');
  const name = path ?? '-e';
  const properties = await propertiesOf(flags);
  const engine = engineOf(flags, properties);
  const script = await compileScript(text, {
    name,
    allow: ['commands', 'files', 'register', 'urls'],
    properties,
    limits: runOptionsOf(flags).limits,
    pastedParameters: flags.param,
    parameterFiles: flags.param_file,
  });
  if (!flags.dryrun && !flags.check) {
    return script.run({ ...runOptionsOf(flags), engine, optimizer: optimizerOf(flags), ...options });
  }
  if (flags.dryrun) {
    await writeDryRun(script, path);
  } else {
    await script.check();
    say(`${name} syntax OK`);
  }
  return undefined;
}

function pathOf(operands: readonly string[], { file, exectype }: ScriptFlags): string {
  const paths = file === undefined ? operands : [file, ...operands];
  if (paths.length === 1) return paths[0];
  // As in `pig -x local < job.pig`.
  if (paths.length === 0 && exectype && !process.stdin.isTTY) return '-';
  const message = paths.length === 0 ? 'name a script, or give its statements after -e.' : 'name only one script.';
  throw new PigpipeError('INVALID_ARGUMENT', message);
}

function statementsOf(operands: readonly string[], { file }: ScriptFlags): string {
  if (operands.length > 0 && file === undefined) return `${operands.join(' ')}\n;`;
  throw new PigpipeError('INVALID_ARGUMENT', '-e takes statements, and no file.');
}

/** Beside the script, as Pig does it, if the script is a file. */
async function writeDryRun(script: Script, path: string | undefined): Promise<void> {
  if (path === undefined || path === '-') {
    process.stdout.write((await script.expanded()) ?? `${await script.substituted()}\n`);
    return;
  }
  for (const form of ['substituted', 'expanded'] as const) {
    const text = await script[form]();
    if (text === undefined) continue;
    await writeFile(`${path}.${form}`, text);
    say(`wrote ${path}.${form}`);
  }
}
