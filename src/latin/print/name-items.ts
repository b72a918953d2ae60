// Decides what follows AS, so that each column has its name in Pig too, and no two have the same.
import type { GenerateItem } from '../../expressions/expression.ts';
import { compileGenerate } from '../../expressions/generate.ts';
import { outline } from '../../expressions/resolve/column-of.ts';
import { resolve } from '../../expressions/resolve/resolve-expression.ts';
import type { Scope } from '../../expressions/resolve/scope.ts';
import { someNode } from '../../expressions/traverse.ts';
import { toPigFields } from '../../schema/declared-fields.ts';
import type { PigField } from '../../schema/pig-type.ts';
import { ifKnown } from '../../schema/unknown-schema.ts';
import type { Names } from './names.ts';
import { fieldsWithin, spellableType } from './spell-schema.ts';

/** Whether fields have, at any depth, every name that the wanted ones have. */
export function haveNames(fields: readonly PigField[], wanted: readonly PigField[], names: Names): boolean {
  return wanted.every(({ name, type }, position) => {
    const field = fields.at(position);
    if (!field) return true;
    const isNamed = name === undefined || field.name === names.ofField(name);
    return isNamed && haveNames(fieldsWithin(field.type), fieldsWithin(type), names);
  });
}

/** The items' expressions are plain. Without `wanted`, the columns are to be called what their `as` says. */
export function nameItems(
  items: readonly GenerateItem[],
  { scope, names, wanted }: { scope: Scope; names: Names; wanted?: readonly PigField[] },
): GenerateItem[] {
  const given = items.map((item) => columnsOf(item, scope));
  let position = 0;
  const targets = items.map((item, index) =>
    given[index].map(({ type }, at): PigField => wanted?.[position++] ?? { name: item.as?.[at]?.name, type }),
  );
  const taken = new Set(targets.flat().flatMap(({ name }) => (name === undefined ? [] : names.ofField(name))));
  const nameFor = (target: PigField, { name }: PigField): string | undefined => {
    if (target.name !== undefined) return names.ofField(target.name);
    if (name === undefined) return undefined;
    const free = taken.has(name) ? names.next('field') : name;
    taken.add(free);
    return free;
  };

  return items.map((item, index) => {
    const { expression, flatten } = item;
    if (expression.kind === 'range') return { expression };
    const columns = given[index];
    const as = targets[index].map((target, at) => {
      const keepsMembers = haveNames(fieldsWithin(columns[at].type), fieldsWithin(target.type), names);
      return { name: nameFor(target, columns[at]), type: keepsMembers ? item.as?.[at]?.type : target.type };
    });
    const changes = as.some(({ name, type }, at) => type !== undefined || name !== columns[at].name);
    if (!changes && !needsAs(item, as)) return { expression, flatten };
    const spelled = as.map(({ name = names.next('field'), type }, at) => {
      const declared = type ?? (name === 'group' ? columns[at].type : undefined);
      return { name: names.ofField(name), type: declared && spellableType(declared, names) };
    });
    return { expression, flatten, as: spelled };
  });
}

/** Its names may be what gives a FLATTEN a width. And what Pig calls a function's result is up to the function. */
function needsAs({ expression, flatten, as }: GenerateItem, columns: readonly { name?: string }[]): boolean {
  if (flatten && as) return true;
  const isComputed = someNode(expression, ({ kind }) => kind === 'call' || kind === 'conditional');
  return isComputed && columns.length > 0 && columns.every(({ name }) => name !== undefined);
}

/** What an item gives without its names. Nothing, if only a run can tell. */
function columnsOf({ expression, flatten, as }: GenerateItem, scope: Scope): PigField[] {
  if (expression.kind === 'range') return [];
  const item = {
    expression: outline(resolve(expression, scope), scope),
    flatten,
    as: as?.map(({ type }) => ({ type })),
  };
  return toPigFields(ifKnown(compileGenerate([item], scope.schema).schema)?.fields ?? []);
}
