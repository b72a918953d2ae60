import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { SourceSpan } from '../../errors/source-span.ts';
import { kindOf, nameOf } from '../../schema/arrow-fields.ts';
import { isScalar } from '../../schema/pig-type.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import type { Expression, ExpressionOf, GenerateItem } from '../expression.ts';
import { compileGenerate } from '../generate.ts';
import { columnOf, outline } from './column-of.ts';
import { spellOut } from './ranges.ts';
import { resolve } from './resolve-expression.ts';
import type { Scope } from './scope.ts';

/** Each item that comes out is a FLATTEN, or else gives one column, whose name is in its `as`. */
export function resolveItems(items: readonly GenerateItem[], scope: Scope): GenerateItem[] {
  const resolved = items.flatMap((item) => resolveItem(item, scope));
  requireDistinctNames(resolved.flatMap((item) => namesOfItem(item, scope).map((name) => ({ name, at: item.at }))));
  return resolved;
}

/** The names of a resolved item's columns; none, if only a run can tell how many there are. */
export function namesOfItem(item: GenerateItem, scope: Scope): (string | undefined)[] {
  if (!item.flatten) return [item.as?.[0].name];
  const { schema } = compileGenerate([{ ...item, expression: outline(item.expression, scope) }], scope.schema);
  return isUnknown(schema) ? [] : schema.fields.map(nameOf);
}

export function requireDistinctNames(
  columns: readonly { readonly name: string | undefined; readonly at?: SourceSpan }[],
  advice = 'Rename one.',
): void {
  const names = new Set<string | undefined>();
  for (const { name, at } of columns) {
    if (name !== undefined && names.has(name)) {
      throw new PigpipeError('BAD_NAME', `two fields would be called ${quote(name)}. ${advice}`, { at });
    }
    names.add(name);
  }
}

function resolveItem(item: GenerateItem, scope: Scope): GenerateItem[] {
  const { expression, as, at } = item;
  if (expression.kind === 'range') return resolveRange(item, expression, scope);
  const resolved = resolve(expression, scope);
  if (item.flatten) return [{ ...item, expression: resolved }];
  if (as && as.length > 1) {
    const message = `AS gives ${as.length} names to one column. To spread a tuple or a bag out, FLATTEN it.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at });
  }
  return [oneColumn(resolved, as?.[0], scope, at)];
}

/** As in Pig, AS names as many columns of a range as it can, and it ends a range that is open. */
function resolveRange(item: GenerateItem, range: ExpressionOf<'range'>, scope: Scope): GenerateItem[] {
  const { as, at } = item;
  const parts = spellOut(range, scope.schema).flatMap((part, index) => {
    if (part.kind !== 'range' || !as) return [part];
    const from = Number(part.from);
    return index < as.length ? spellOut({ ...part, to: from + as.length - index - 1 }, scope.schema) : [];
  });
  return parts.map((expression, index) =>
    expression.kind === 'range' ? { expression, flatten: true, at } : oneColumn(expression, as?.[index], scope, at),
  );
}

function oneColumn(
  expression: Expression,
  { name, type }: NonNullable<GenerateItem['as']>[number] = {},
  scope: Scope,
  at: SourceSpan | undefined,
): GenerateItem {
  const column = columnOf(expression, scope);
  const casts = type && type.kind !== 'bytearray' && !(isScalar(type.kind) && type.kind === kindOf(column.field));
  return { expression, as: [{ name: name ?? column.name, type: casts ? type : undefined }], at };
}
