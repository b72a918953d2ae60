import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { Action, ActionOf } from '../latin/actions.ts';
import { outputOfCommand } from '../latin/shell.ts';
import { bind } from '../plan/bind.ts';
import { schemaOf } from '../plan/bound-plan.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import { printSchema } from '../schema/schema-text.ts';
import { isUnknown } from '../schema/unknown-schema.ts';

/** Does an action that is not a job, and gives what it prints. */
export async function* outputOf(action: Action, options: RunOptions): AsyncGenerator<Uint8Array> {
  switch (action.kind) {
    case 'print':
      return yield Buffer.from(action.text);
    case 'describe':
      return yield Buffer.from(await describe(action));
    case 'explain':
    case 'illustrate':
      throw new PigpipeError('UNSUPPORTED', `${action.kind.toUpperCase()} is not supported.`, { at: action.at });
    case 'sh':
      return yield* outputOfCommand(action, options.signal);
    case 'file': {
      const { operateOnFiles } = await import('./files/operate.ts');
      return yield* operateOnFiles(action);
    }
  }
}

async function describe({ plan, alias }: ActionOf<'describe' | 'dump'>): Promise<string> {
  const schema = schemaOf(await bind(plan, {}));
  return isUnknown(schema) ? `Schema for ${alias} unknown.\n` : `${alias}: ${printSchema(schema)}\n`;
}
