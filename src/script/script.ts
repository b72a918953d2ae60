import { PigpipeError } from '../errors/pigpipe-error.ts';
import { type OutputStream, writeToStream } from '../io/write-to-stream.ts';
import type { Action } from '../latin/compile-statements.ts';
import { bind } from '../plan/bind.ts';
import { schemaOf } from '../plan/bound-plan.ts';
import { named } from '../plan/formats/format-reference.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import { combineStatistics, type RunStatistics } from '../runtime/statistics.ts';
import { storeToPath, storeToStream } from '../runtime/store.ts';
import { printSchema } from '../schema/schema-text.ts';
import { isUnknown } from '../schema/unknown-schema.ts';

export interface ScriptRunOptions extends RunOptions {
  /** Where DUMP and DESCRIBE print; stdout by default. It is left open. */
  readonly output?: NodeJS.WritableStream;
  /** Lets every STORE replace what is there. */
  readonly overwrite?: boolean;
}

/** A Pig Latin script, which can be run any number of times. */
export interface Script {
  run(options?: ScriptRunOptions): Promise<RunStatistics>;
}

/** Checks a script's syntax and aliases. `name` is what messages call it. */
export async function compileScript(
  text: string,
  { name = 'script' }: { readonly name?: string } = {},
): Promise<Script> {
  const { compileStatements } = await import('../latin/compile-statements.ts');
  const actions = compileStatements({ name, text: text.replace(/^\ufeff/, '') });
  return { run: (options = {}) => runActions(actions, options) };
}

async function runActions(
  actions: readonly Action[],
  { output = process.stdout, overwrite, ...options }: ScriptRunOptions,
): Promise<RunStatistics> {
  const runs: RunStatistics[] = [];
  for (const [index, action] of actions.entries()) {
    options.signal?.throwIfAborted();
    if (action.kind === 'store' && actions[index - 1]?.kind !== 'store') await checkAhead(actions.slice(index + 1));
    if (action.kind === 'store') runs.push(await storeToPath(action.plan, { ...action, overwrite }, options));
    else if (action.kind === 'describe') await describe(action.plan, action.alias, output);
    else runs.push(await storeToStream(action.plan, { stream: output, format: named('dump'), end: false }, options));
  }
  return combineStatistics(runs);
}

/** Finds the wrong names and types up to the next DUMP or DESCRIBE, before a STORE leaves its output in the way. */
async function checkAhead(actions: readonly Action[]): Promise<void> {
  for (const { kind, plan } of actions) {
    await bind(plan, {}).catch((error) => {
      // An earlier STORE may yet make this input.
      if (!(error instanceof PigpipeError && error.code === 'INPUT_NOT_FOUND')) throw error;
    });
    if (kind !== 'store') return;
  }
}

async function describe(plan: PlanNode, alias: string, output: OutputStream): Promise<void> {
  const schema = schemaOf(await bind(plan, {}));
  const line = isUnknown(schema) ? `Schema for ${alias} unknown.` : `${alias}: ${printSchema(schema)}`;
  await writeToStream(() => [Buffer.from(`${line}\n`)], output, { end: false });
}
