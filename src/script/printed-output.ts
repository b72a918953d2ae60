import { writeFile } from 'node:fs/promises';
import { atPlace } from '../errors/at-place.ts';
import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { ioError } from '../io/io-error.ts';
import type { Action, ActionOf } from '../latin/actions.ts';
import { outputOfCommand } from '../latin/shell.ts';
import { bindToDescribe } from '../plan/bind.ts';
import { limitsOf } from '../runtime/limit-options.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import { printSchema } from '../schema/schema-text.ts';
import { isUnknown } from '../schema/unknown-schema.ts';

/** Does an action that is not a job, and gives what it prints. */
export async function* outputOf(action: Action, options: RunOptions): AsyncGenerator<Uint8Array> {
  switch (action.kind) {
    case 'print':
      return yield Buffer.from(action.text);
    case 'describe':
      return yield Buffer.from(await describe(action, options));
    case 'explain':
      return yield* explainPlans(action, options);
    case 'illustrate': {
      const { illustrate } = await import('../runtime/illustrate.ts');
      return yield Buffer.from(await illustrate(action.plan, options));
    }
    case 'sh':
      return yield* outputOfCommand(action, options);
    case 'file': {
      const { operateOnFiles } = await import('./files/operate.ts');
      return yield* operateOnFiles(action);
    }
  }
}

async function describe({ plan, alias, nested }: ActionOf<'describe' | 'dump'>, options: RunOptions): Promise<string> {
  const binding = await bindToDescribe([plan], { mayLackInputs: true, limits: limitsOf(options) }, options.signal);
  const schema = nested ? binding.schemaOfDefinition(plan, nested.text) : binding.schemaOf(plan);
  if (!schema) {
    const names = plan.kind === 'foreach' ? (plan.definitions ?? []).map(({ name }) => name) : [];
    const name = nested?.text ?? '';
    const message = `no alias ${quote(name)} within ${alias}.${didYouMean(name, names)}`;
    throw new PigpipeError('BAD_NAME', message, { at: nested?.at });
  }
  const title = nested ? `${alias}::${nested.text}` : alias;
  return isUnknown(schema) ? `Schema for ${title} unknown.\n` : `${title}: ${printSchema(schema)}\n`;
}

async function* explainPlans(action: ActionOf<'explain'>, options: RunOptions): AsyncGenerator<Uint8Array> {
  const { plans, asDot, path, at } = action;
  const { explain } = await import('../runtime/explain.ts');
  const text = `${(await explain(plans, { ...options, format: asDot ? 'dot' : 'text' })).trimEnd()}\n`;
  if (path === undefined) return yield Buffer.from(text);
  await writeFile(path, text).catch((cause) => {
    throw atPlace(ioError('write', path, cause), at);
  });
}
