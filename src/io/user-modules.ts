// A plan names a user's code by its module, and each thread loads that for itself.
import { stat } from 'node:fs/promises';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { importModule } from './import-module.ts';
import { errorCodeOf } from './io-error.ts';

export interface ModuleExport {
  /** A `file:` URL. */
  readonly module: string;
  readonly name: string;
}

const loaded = new Map<string, ReadonlyMap<string, unknown>>();

/** `label` is what messages call the module. */
export async function loadExports(module: string, label = module, at?: SourceSpan): Promise<ModuleExport[]> {
  if ((await stat(new URL(module)).catch(errorCodeOf)) === 'ENOENT') {
    throw new PigpipeError('INPUT_NOT_FOUND', `there is no module ${quote(label)}.`, { at });
  }
  const { default: main, ...named } = await importModule(module).catch((cause) => {
    const message = `cannot load ${quote(label)}: ${Object(cause).message ?? cause}`;
    throw new PigpipeError('USER_CODE_FAILED', message, { at, cause });
  });
  // CommonJS has all its exports in the default one.
  const exports = new Map(Object.entries({ ...(typeof main === 'object' && main), ...named }));
  loaded.set(module, exports);
  return [...exports.keys()].map((name) => ({ module, name }));
}

/** Loads what stands for a module on another machine. */
export async function loadCopy(module: string, copy: string): Promise<void> {
  await loadExports(copy, module);
  loaded.set(module, loaded.get(copy) ?? new Map());
}

/** Its module must have been loaded on this thread. */
export function valueOfExport({ module, name }: ModuleExport): unknown {
  return loaded.get(module)?.get(name);
}
