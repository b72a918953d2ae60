import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { importModule } from '../io/import-module.ts';
import { errorCodeOf } from '../io/io-error.ts';
import type { Session } from './session.ts';
import type { StatementOf } from './syntax.ts';

export function isJavaScript({ path }: StatementOf<'register'>): boolean {
  return /\.[cm]?[jt]s$/i.test(path);
}

/** Loads a module, and makes each export known as `namespace.name`. What an export is gets checked where it is used. */
export async function register({ path, namespace, at }: StatementOf<'register'>, session: Session): Promise<void> {
  const file = resolve(session.resolve(path));
  if ((await stat(file).catch(errorCodeOf)) === 'ENOENT') {
    throw new PigpipeError('INPUT_NOT_FOUND', `there is no module ${quote(path)}.`, { at });
  }
  const { default: main, ...named } = await importModule(pathToFileURL(file).href).catch((cause) => {
    const message = `cannot load ${quote(path)}: ${Object(cause).message ?? cause}`;
    throw new PigpipeError('USER_CODE_FAILED', message, { at, cause });
  });
  // CommonJS has all its exports in the default one.
  for (const [name, exported] of Object.entries({ ...(typeof main === 'object' && main), ...named })) {
    session.registered.set(namespace ? `${namespace}.${name}` : name, exported);
  }
}
