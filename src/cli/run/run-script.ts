import { writeFile } from 'node:fs/promises';
import { compileScript, type Script, type ScriptOptions } from '../../index.ts';
import { engineOf } from '../engine-flags.ts';
import { refuseUsage } from '../exit-codes.ts';
import { runOptionsOf } from '../flags.ts';
import { print } from '../host.ts';
import type { Invocation } from '../reporter.ts';
import { propertiesOf } from './properties.ts';
import { readArgument } from './read-argument.ts';
import { optimizerOf, PERMISSIONS, type ScriptFlags } from './script-flags.ts';

/** Does what `pig` would with these arguments. */
export async function runScript(
  operands: readonly string[],
  flags: ScriptFlags,
  invocation: Invocation,
): Promise<void> {
  const { host, reporter, signal } = invocation;
  const path = flags.execute ? undefined : pathOf(operands, flags);
  const text = path === undefined ? statementsOf(operands, flags) : await readArgument(path, 'the script', invocation);
  const name = path ?? '-e';
  const compiling = await scriptOptionsOf(flags, invocation);
  const engine = engineOf(flags, compiling.properties);
  const script = await compileScript(text, { name, ...compiling });
  if (flags.dryrun) return writeDryRun(script, path, invocation);
  if (flags.check) return script.check().then(() => reporter.say(`${name} syntax OK`));
  const own = { engine, optimizer: optimizerOf(flags), everyWarning: flags.warning, output: host.stdout };
  return reporter.watch((options) => script.run({ ...own, ...options }), { signal, rowsGoTo: 'stdout' });
}

export async function scriptOptionsOf(flags: ScriptFlags, invocation: Invocation): Promise<ScriptOptions> {
  return {
    allow: PERMISSIONS,
    properties: await propertiesOf(flags, invocation),
    limits: runOptionsOf(flags).limits,
    pastedParameters: flags.param,
    parameterFiles: flags.param_file,
  };
}

function pathOf(operands: readonly string[], { file, exectype }: ScriptFlags): string {
  const paths = file === undefined ? operands : [file, ...operands];
  if (paths.length === 1) return paths[0];
  // As in `pig -x local < job.pig`.
  if (paths.length === 0 && exectype) return '-';
  return refuseUsage(paths.length === 0 ? 'name a script, or give its statements after -e.' : 'name only one script.');
}

function statementsOf(operands: readonly string[], { file }: ScriptFlags): string {
  if (operands.length > 0 && file === undefined) return `${operands.join(' ')}\n;`;
  return refuseUsage('-e takes statements, and no file.');
}

/** Beside the script, as Pig does it, if the script is a file. */
async function writeDryRun(script: Script, path: string | undefined, { host, reporter }: Invocation): Promise<void> {
  if (path === undefined || path === '-') {
    return print(host, (await script.expanded()) ?? `${await script.substituted()}\n`);
  }
  for (const form of ['substituted', 'expanded'] as const) {
    const text = await script[form]();
    if (text === undefined) continue;
    await writeFile(`${path}.${form}`, text);
    reporter.say(`wrote ${path}.${form}`);
  }
}
