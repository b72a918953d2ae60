import type { Schema } from 'apache-arrow';
import type { GenerateItem } from '../../expressions/expression.ts';
import type { Labels } from '../../plan/logical-plan.ts';
import { keptColumns } from '../../plan/projection.ts';
import { toPigFields } from '../../schema/declared-fields.ts';
import { ifKnown, isUnknown } from '../../schema/unknown-schema.ts';
import { haveNames, nameItems } from './name-items.ts';
import { NestedBlock } from './nested-block.ts';
import { plain } from './plain-expression.ts';
import type { Printed, ScriptWriter } from './script-writer.ts';

/** What a step's last statement is to be. */
export interface Target extends Labels {
  /** Has the names for its columns. */
  readonly schema?: Schema;
}

/** Prints a FOREACH of resolved items, after any that it needs before it. */
export function printForeach(
  writer: ScriptWriter,
  input: Printed,
  items: readonly GenerateItem[],
  target: Target = {},
): Printed {
  const block = new NestedBlock(writer, input);
  const values = items.map((item) => ({ ...item, expression: plain(item.expression, block) }));
  const fields = target.schema && ifKnown(target.schema)?.fields;
  const wanted = fields && toPigFields(fields);
  const named = nameItems(values, { scope: block.innerScope, names: writer.names, wanted });
  const { definitions } = block;
  return writer.step(
    { kind: 'foreach', definitions, items: withStar(named, block.input.schema) },
    [block.input],
    target,
  );
}

/** The relation with the names that a schema has. */
export function withNames(writer: ScriptWriter, input: Printed, schema: Schema): Printed {
  if (isUnknown(schema) || isUnknown(input.schema)) return input;
  if (haveNames(toPigFields(input.schema.fields), toPigFields(schema.fields), writer.names)) return input;
  return printForeach(writer, input, keptColumns(input.schema), { schema });
}

/** `*` for items that start with all of the input's columns. */
export function withStar(items: readonly GenerateItem[], { fields }: Schema): readonly GenerateItem[] {
  const isKept = (position: number): boolean => {
    const { expression, flatten, as } = items[position] ?? {};
    return expression?.kind === 'field' && expression.reference === position && !flatten && !as;
  };
  const keepsAll = fields.length > 1 && [...fields.keys()].every(isKept);
  return keepsAll ? [{ expression: { kind: 'range' } }, ...items.slice(fields.length)] : items;
}
