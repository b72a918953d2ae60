import { pathToFileURL } from 'node:url';
import { loadExports } from '../io/user-modules.ts';
import type { Session } from './session.ts';
import type { StatementOf } from './syntax.ts';

export function isJavaScript({ path }: StatementOf<'register'>): boolean {
  return /\.[cm]?[jt]s$/i.test(path);
}

/** Loads a module, and makes each export known as `namespace.name`. What an export is gets checked where it is used. */
export async function register({ path, namespace, at }: StatementOf<'register'>, session: Session): Promise<void> {
  for (const exported of await loadExports(pathToFileURL(session.resolve(path)).href, path, at)) {
    session.registered.set(namespace ? `${namespace}.${exported.name}` : exported.name, exported);
  }
}
