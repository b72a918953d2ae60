import { pointingAt } from '../errors/at-place.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { fieldNode } from '../expressions/expression.ts';
import { type FormatReference, referenceTo, sinkOf, sourceOf } from '../plan/formats/format-reference.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import type { Sink } from '../sinks/sink.ts';
import type { Source } from '../sources/source.ts';
import type { Scope } from './scope.ts';
import { formatInScript } from './storage-functions.ts';
import type { FormatCall, OperationOf } from './syntax.ts';

// Making each format here finds a bad delimiter, or a loader used as a storer, before any job has run.

export function compileLoad({ path, using, schema }: OperationOf<'load'>, scope: Scope): PlanNode {
  const bound = scope.session.values.inputAt(path);
  if (bound?.kind === 'relation') {
    // A relation is rows already: USING has nothing to read, and AS names and casts its columns by position.
    const items = schema?.map((field, position) => ({ expression: fieldNode(position), as: [field] }));
    return { kind: 'foreach', inputs: [bound.plan], items: items ?? [{ expression: { kind: 'range' } }] };
  }
  const format = formatOf<Source>(path, using, scope);
  pointingAt(using?.at, () => sourceOf(format));
  const location = bound?.location ?? { kind: 'paths', paths: [scope.session.resolveLoad(path)] };
  return { kind: 'load', inputs: [], location, using: format, properties: scope.session.jobProperties, schema };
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
  const { registered } = scope.session;
  if (!call || !registered.has(call.name)) return formatInScript(path, call);
  return referenceTo(madeBy(registered.get(call.name), call) as Format);
}

/** A module exports a source or a sink, or a function that makes one from the script's arguments. */
function madeBy(exported: unknown, { name, values, at }: FormatCall): object {
  let format = exported;
  try {
    if (typeof exported === 'function') format = exported(...values);
  } catch (cause) {
    throw new PigpipeError('USER_CODE_FAILED', `${quote(name)} failed: ${Object(cause).message ?? cause}`, {
      at,
      cause,
    });
  }
  if (typeof format !== 'object' || format === null || !('read' in format || 'encode' in format)) {
    const message = `${quote(name)} is neither a source nor a sink, nor a function that returns one.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at });
  }
  if (format !== exported || values.length === 0) return format;
  throw new PigpipeError('TYPE_MISMATCH', `${quote(name)} takes no arguments, since it is not a function.`, { at });
}
