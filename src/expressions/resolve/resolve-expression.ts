import type { Field } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { kindOf, nameOf } from '../../schema/arrow-fields.ts';
import { findField } from '../../schema/find-field.ts';
import { fieldAt } from '../../schema/unknown-schema.ts';
import type { Expression, ExpressionOf, SortKey } from '../expression.ts';
import { mapParts } from '../traverse.ts';
import { resolveCall } from './calls.ts';
import { columnOf } from './column-of.ts';
import { liftOuter } from './lift-outer.ts';
import { spellOut } from './ranges.ts';
import { resolveItems } from './resolve-items.ts';
import { isInScope, lookUp, type Scope, schemaWithin } from './scope.ts';
import { requireModestSize } from './size.ts';

/** Turns names into positions, and ranges into fields. Types are looked at only as far as that takes. */
export function resolve(expression: Expression, scope: Scope): Expression {
  requireModestSize(expression);
  const resolved = resolveNode(expression, scope);
  // The aliases of a nested block have been written out now.
  requireModestSize(resolved);
  return scope.enclosing ? liftOuter(resolved) : resolved;
}

function resolveNode(expression: Expression, scope: Scope): Expression {
  switch (expression.kind) {
    case 'field':
      return lookUp(expression, scope);
    case 'range':
      return resolve({ kind: 'tuple', operands: [expression], at: expression.at }, scope);
    case 'scalar':
      return resolveScalar(expression, scope);
    case 'outer':
      return { ...expression, operands: [resolve(expression.operands[0], enclosingOf(scope, expression))] };
    case 'member':
      return resolveMember(expression, scope);
    case 'tuple':
      return { ...expression, operands: resolveList(expression.operands, scope) };
    case 'call':
      return resolveCall({ ...expression, operands: resolveList(expression.operands, scope) }, scope);
    case 'bagFilter':
    case 'bagOrder':
    case 'bagForeach':
      return resolveNested(expression, scope);
    default:
      return mapParts(expression, (part) => resolve(part, scope));
  }
}

/** Arguments or keys, of which a range makes several. */
export function resolveList(expressions: readonly Expression[], scope: Scope): Expression[] {
  return expressions.flatMap((expression) =>
    expression.kind === 'range' ? spellOut(expression, scope.schema) : [resolve(expression, scope)],
  );
}

export function resolveSortKeys(keys: readonly SortKey[], scope: Scope): SortKey[] {
  const resolved = keys.flatMap(({ expression, descending }) =>
    resolveList([expression], scope).map((part) => ({ expression: part, descending })),
  );
  const open = resolved.slice(0, -1).find(({ expression }) => expression.kind === 'range');
  if (!open) return resolved;
  const message = 'without a schema, a range that has no end must be the last sort key.';
  throw new PigpipeError('INVALID_ARGUMENT', message, { at: open.expression.at });
}

/** The scope in which a nested operation reads the tuples of its resolved bag. */
export function scopeWithin(bag: Expression, scope: Scope): Scope {
  const field = requireKind(bag, scope, ['bag'], 'a nested operation takes a bag');
  return { schema: schemaWithin(field), enclosing: scope, environment: scope.environment };
}

function resolveNested(operation: ExpressionOf<'bagFilter' | 'bagOrder' | 'bagForeach'>, scope: Scope): Expression {
  const operands = [resolve(operation.operands[0], scope)];
  const inner = scopeWithin(operands[0], scope);
  if (operation.kind === 'bagFilter') return { ...operation, operands, condition: resolve(operation.condition, inner) };
  if (operation.kind === 'bagOrder') return { ...operation, operands, keys: resolveSortKeys(operation.keys, inner) };
  return { ...operation, operands, items: resolveItems(operation.items, inner) };
}

function resolveMember(member: ExpressionOf<'member'>, scope: Scope): Expression {
  const operand = resolve(member.operands[0], scope);
  const schema = schemaWithin(requireKind(operand, scope, ['tuple', 'bag'], 'only a tuple or a bag has fields'));
  const references = member.references.map((reference) => findField(schema, reference, member.at));
  return { ...member, operands: [operand], references };
}

/** A bytearray may turn out to be anything, which is for the operation to find out. */
function requireKind(operand: Expression, scope: Scope, kinds: readonly string[], rule: string): Field {
  const { field } = columnOf(operand, scope);
  const kind = kindOf(field);
  if (kinds.includes(kind) || kind === 'bytearray') return field;
  throw new PigpipeError('TYPE_MISMATCH', `${rule}, and this is of type ${kind}.`, { at: operand.at });
}

function resolveScalar(scalar: ExpressionOf<'scalar'>, scope: Scope): Expression {
  const { name, reference, at } = scalar;
  if (name !== undefined && isInScope(name, scope)) {
    const operands: Expression[] = [{ kind: 'field', reference: name, at }];
    return resolveMember({ kind: 'member', operands, references: [reference], at }, scope);
  }
  const { node, schema } = scope.environment.relationOf(scalar.relation);
  const position = findField(schema, reference, at);
  const field = fieldAt(schema, position);
  const resolved: Expression = { ...scalar, relation: node, reference: position, field };
  // The name outlasts the scalar, in whose place a run puts a constant.
  return { kind: 'named', name: nameOf(field), operands: [resolved], at };
}

function enclosingOf({ enclosing }: Scope, { at }: Expression): Scope {
  if (enclosing) return enclosing;
  throw new PigpipeError('BAD_NAME', 'this reads the row around a bag, but is not inside a nested operation.', { at });
}
