/** Loads a module that no bundler should look for. The build replaces this file in the standalone bundle. */
export function importModule(specifier: string): Promise<Record<string, unknown>> {
  return import(specifier);
}
