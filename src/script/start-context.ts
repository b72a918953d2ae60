import { type BoundValue, BoundValues } from '../latin/bound-values.ts';
import type { Context } from '../latin/compile-script.ts';
import { assignParameter, assignParameterFile } from '../latin/parameter-sources.ts';
import { Parameters } from '../latin/parameters.ts';
import { readText, scriptText } from '../latin/read-text.ts';
import { Scope } from '../latin/scope.ts';
import { Session } from '../latin/session.ts';
import { resolverOf, type SchemaResolver } from '../relation/schema-resolver.ts';
import { limitsOf } from '../runtime/limit-options.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import type { ScriptOptions } from './compile-options.ts';

/** What there is before the first statement. */
export async function startContext(
  options: ScriptOptions,
  { signal, stderr, limits = options.limits }: RunOptions = {},
  bound: ReadonlyMap<string, BoundValue> = new Map(),
): Promise<Context> {
  const { allow, properties, resolveSchema, parameterFiles = [], pastedParameters = [] } = options;
  const values = new BoundValues(bound);
  const resolver = resolverOf(resolveSchema && askedOnce(resolveSchema));
  const session = new Session({ resolver, allow, properties, values, signal, stderr, limits: limitsOf({ limits }) });
  const parameters = new Parameters(session);
  for (const path of parameterFiles) await assignParameterFile(parameters, await readText(path, session));
  for (const pasted of pastedParameters) await assignParameter(parameters, scriptText('parameter', pasted));
  for (const [name, standIn] of values.standIns) parameters.set(name, standIn);
  return { scope: new Scope(session), parameters, within: [] };
}

/** A run plans a LOAD several times: to check what follows, and for each job that reads it. */
function askedOnce(resolve: SchemaResolver): SchemaResolver {
  const answers = new Map<string, ReturnType<SchemaResolver>>();
  return (location) => {
    if (!answers.has(location)) answers.set(location, resolve(location));
    return answers.get(location);
  };
}
