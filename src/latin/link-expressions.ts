import { pointingAt } from '../errors/at-place.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { Expression, ExpressionOf, SortKey } from '../expressions/expression.ts';
import { findBuiltIn, unknownFunction } from '../expressions/functions/function-table.ts';
import { mapParts } from '../expressions/traverse.ts';
import { defineUdf } from '../expressions/udf/define-udf.ts';
import { valueOfExport } from '../io/user-modules.ts';
import type { Scope } from './scope.ts';

const BUILT_IN_PACKAGE = /^org\.apache\.pig\.builtin\./;

/** Ties an expression to what the script has defined: functions, and relations that are read as scalars. */
export function link(expression: Expression, scope: Scope): Expression {
  const linked = mapParts(expression, (part) => link(part, scope));
  if (linked.kind === 'bagOrder') requirePlainKeys(linked.keys);
  if (linked.kind === 'call') return linkCall(linked, scope);
  return linked.kind === 'member' ? (asScalar(linked, scope) ?? linked) : linked;
}

/** The same for sort keys, generated items and the definitions of a nested block. */
export function linkEach<Holder extends { readonly expression: Expression }>(
  holders: readonly Holder[],
  scope: Scope,
): Holder[] {
  return holders.map((holder) => ({ ...holder, expression: link(holder.expression, scope) }));
}

export function requirePlainKeys(keys: readonly SortKey[]): readonly SortKey[] {
  const computed = keys.find(({ expression: { kind } }) => kind !== 'field' && kind !== 'range');
  if (!computed) return keys;
  const message = 'a sort key is a field. Generate this value in a FOREACH first, and sort by its name.';
  throw new PigpipeError('SYNTAX', message, { at: computed.expression.at });
}

function asScalar({ operands: [whole], references, at }: ExpressionOf<'member'>, scope: Scope): Expression | undefined {
  if (whole.kind !== 'field' || typeof whole.reference !== 'string' || references.length !== 1) return undefined;
  const relation = scope.find(whole.reference);
  return relation && { kind: 'scalar', relation, reference: references[0], name: whole.reference, at };
}

function linkCall(call: ExpressionOf<'call'>, scope: Scope): Expression {
  const { registered, jobProperties: properties } = scope.session;
  const { name, values } = scope.functions.get(call.name) ?? { name: call.name, values: [] };
  const linked = { ...call, properties, ...(values.length > 0 && { settings: values }) };
  const exported = registered.get(name);
  if (exported) {
    return { ...linked, name, udf: pointingAt(call.at, () => defineUdf(valueOfExport(exported), name, exported)) };
  }
  const packages = scope.session.properties['udf.import.list']?.split(':') ?? [];
  const found = [name, ...packages.map((each) => `${each.replace(/\.$/, '')}.${name}`)].find(findBuiltIn);
  if (found) return { ...linked, name: found.replace(BUILT_IN_PACKAGE, '') };
  throw unknownFunction({ name, at: call.at }, [...scope.functions.keys(), ...registered.keys()]);
}
