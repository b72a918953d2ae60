import { pointingAt } from '../errors/at-place.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { fieldNode } from '../expressions/expression.ts';
import { splitList } from '../io/locations.ts';
import { type FormatReference, referenceTo, sinkOf, sourceOf, withModule } from '../plan/formats/format-reference.ts';
import { makeFormat } from '../plan/formats/module-format.ts';
import type { Location, PlanNode } from '../plan/logical-plan.ts';
import type { Sink } from '../sinks/sink.ts';
import type { Source } from '../sources/source.ts';
import { placesOf, requireAllowedPath } from './permissions.ts';
import type { Scope } from './scope.ts';
import { formatInScript } from './storage-functions.ts';
import type { FormatCall, OperationOf } from './syntax.ts';

// Making each format here finds a bad delimiter, or a loader used as a storer, before any job has run.

export function compileLoad({ path, using, schema, at }: OperationOf<'load'>, scope: Scope): PlanNode {
  const bound = scope.session.values.inputAt(path);
  if (bound?.kind === 'relation') {
    // A relation is rows already: USING has nothing to read, and AS names and casts its columns by position.
    const items = schema?.map((field, position) => ({ expression: fieldNode(position), as: [field] }));
    return { kind: 'foreach', inputs: [bound.plan], items: items ?? [{ expression: { kind: 'range' } }] };
  }
  const format = formatOf<Source>(path, using, scope);
  pointingAt(using?.at, () => sourceOf(format));
  const location = bound?.location ?? locate(path, scope, at);
  const { jobProperties: properties, resolver } = scope.session;
  return {
    kind: 'load',
    inputs: [],
    location,
    using: format,
    properties,
    schema,
    resolver: bound ? undefined : resolver,
  };
}

function locate(path: string, { session }: Scope, at: SourceSpan): Location {
  const list = session.resolveLoad(path);
  for (const each of splitList(list)) requireAllowedPath(session.allowed, each, at);
  return { kind: 'paths', paths: [list], allowed: placesOf(session.allowed) };
}

export function storerOf(path: string, using: FormatCall | undefined, scope: Scope): FormatReference<Sink> {
  const format = formatOf<Sink>(path, using, scope);
  pointingAt(using?.at, () => sinkOf(format));
  return format;
}

function formatOf<Format extends object>(
  path: string,
  using: FormatCall | undefined,
  scope: Scope,
): FormatReference<Format> {
  const call = using && scope.defined(using);
  const exported = call && scope.session.registered.get(call.name);
  if (!call || !exported) return formatInScript(path, call);
  const madeBy = { ...exported, values: call.values };
  return referenceTo(withModule(pointingAt(call.at, () => makeFormat(madeBy, call.name)) as Format, madeBy));
}
