import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { defineUdf, isUdfDefinition } from '../expressions/udf/define-udf.ts';
import { loadExports, type ModuleExport, valueOfExport } from '../io/user-modules.ts';
import { withModule } from '../plan/formats/format-reference.ts';
import { isFormat } from '../plan/formats/module-format.ts';
import { refuse } from './arguments.ts';
import { callerOfUdf } from './udf.ts';

/**
 * Imports a module as a script's REGISTER does, so that its functions, sources and sinks can run on worker threads.
 * For their types, write `register<typeof import('./udfs.js')>(…)`.
 */
// biome-ignore lint/suspicious/noExplicitAny: as for an import of a module without types
export async function register<Exports = Record<string, any>>(module: string | URL): Promise<Exports> {
  if (!(typeof module === 'string' || module?.protocol === 'file:')) refuse('register takes a path or a file: URL.');
  const url = String(module).startsWith('file:') ? new URL(module) : pathToFileURL(module as string);
  const exports = await loadExports(url.href, String(module));
  return Object.fromEntries(exports.map((exported) => [exported.name, namedByModule(exported)])) as Exports;
}

function namedByModule(exported: ModuleExport): unknown {
  const value = valueOfExport(exported);
  if (isUdfDefinition(value)) return callerOfUdf(exported.name, defineUdf(value, exported.name, exported));
  if (isFormat(value)) return withModule(value, { ...exported, values: [] });
  if (typeof value !== 'function') return value;
  return new Proxy(value, {
    apply(make, self, values) {
      const made = Reflect.apply(make, self, values);
      const copies = isFormat(made) && copyOfJson(values);
      return copies ? withModule(made, { ...exported, values: copies }) : made;
    },
  });
}

/** Nothing if JSON would change the values, as it would a callback. Such a format stays on the calling thread. */
function copyOfJson(values: unknown[]): unknown[] | undefined {
  try {
    const copies = JSON.parse(JSON.stringify(values));
    return isDeepStrictEqual(copies, values) ? copies : undefined;
  } catch {
    return undefined;
  }
}
