import { basename } from 'node:path';
import { type ScriptSession, startSession } from '../../index.ts';
import { engineOf } from '../engine-flags.ts';
import { RUN_FAILED, refuseUsage } from '../exit-codes.ts';
import { type DataFlags, runOptionsOf } from '../flags.ts';
import { formatOptionsOf } from '../format-flags.ts';
import { print } from '../host.ts';
import { openInput } from '../open-input.ts';
import type { Invocation } from '../reporter.ts';
import { scriptOptionsOf } from '../run/run-script.ts';
import type { ScriptFlags } from '../run/script-flags.ts';
import { terminalTableSink } from '../terminal/table-sink.ts';
import { Prompt } from './prompt.ts';

const HELP = `hits = LOAD 'access.log' USING Log('combined');  -- or Csv(), or Json()
bad = FILTER hits BY status >= 500;
by_url = GROUP bad BY url;
counts = FOREACH by_url GENERATE group AS url, COUNT(bad) AS n;
top = ORDER counts BY n DESC;
DUMP top
DESCRIBE top                                     -- or EXPLAIN, or ILLUSTRATE
STORE top INTO 'top.csv' USING Csv();

Other commands: aliases, ls, cd, cat, sh, run job.pig, quit.
A statement ends with a semicolon, and may take several lines.
Tab completes aliases, fields, functions and paths. Ctrl-C ends a statement.
`;

/** Gives the exit code: 0 for a person, and for piped statements that of the first to fail. */
export async function shell(inputs: string[], flags: ScriptFlags & DataFlags, invocation: Invocation): Promise<number> {
  const { host, reporter } = invocation;
  const compiling = await scriptOptionsOf(flags, invocation);
  const session = await startSession({ name: 'shell', ...compiling });
  const aliases = await assignInputs(session, inputs, flags, invocation);
  const dumpUsing = host.stdout.isTTY ? terminalTableSink(host, flags.maxRows ?? 'window') : undefined;
  const own = { output: host.stdout, dumpUsing, engine: engineOf(flags, compiling.properties) };
  const prompt = new Prompt(session, host, invocation.signal);
  if (prompt.isInteractive) {
    reporter.say('type Pig Latin, help, or quit.');
    for (const [index, alias] of aliases.entries()) reporter.say(`${alias} is ${inputs[index]}`);
  }
  let exitCode = 0;
  for await (const { text, signal } of prompt.statements()) {
    if (/^\s*exit[\s;]*$/i.test(text)) break;
    if (/^\s*(help|\?)[\s;]*$/i.test(text)) {
      await print(host, HELP);
      continue;
    }
    try {
      await reporter.watch((options) => session.run(text, { ...options, ...own }), {
        signal,
        rowsGoTo: 'stdout',
      });
    } catch (error) {
      invocation.signal.throwIfAborted();
      if (signal.aborted) reporter.say('interrupted');
      const failure = signal.aborted ? RUN_FAILED : reporter.fail(error);
      exitCode ||= failure;
    }
    if (/(^|;)\s*(quit|\\q)[\s;]*$/i.test(text)) break;
  }
  return prompt.isInteractive ? 0 : exitCode;
}

async function assignInputs(
  session: ScriptSession,
  inputs: readonly string[],
  flags: DataFlags,
  invocation: Invocation,
): Promise<readonly string[]> {
  if (inputs.includes('-')) refuseUsage('the shell reads its statements from stdin, so that cannot be an input.');
  const describesInput = flags.from ?? flags.schema ?? Object.keys(formatOptionsOf(flags, 'input'))[0];
  if (inputs.length === 0 && describesInput)
    refuseUsage("an input's flags are for the files that follow them, not for LOAD.");
  for (const path of inputs) {
    const relation = openInput([path], flags, invocation);
    await relation.describe(runOptionsOf(flags));
    session.assign(aliasFor(path, session.aliases), relation);
  }
  return session.aliases;
}

function aliasFor(path: string, taken: readonly string[]): string {
  const [stem] = basename(path.replace(/[*?[{].*/s, '')).split('.');
  const word = stem
    .replace(/\W+/g, '_')
    .replace(/^_+|_+$/g, '')
    .replace(/^(?![a-z])/i, 'data');
  let alias = word;
  for (let number = 2; taken.includes(alias); number++) alias = `${word}_${number}`;
  return alias;
}
