import type { Schema } from 'apache-arrow';
import type { GenerateItem } from '../../expressions/expression.ts';
import { compileGenerate } from '../../expressions/generate.ts';

/** For each column of a foreach whose schema is known, the item that gives it. A FLATTEN may give several. */
export function itemsByColumn(items: readonly GenerateItem[], input: Schema): GenerateItem[] {
  return items.flatMap((item) =>
    item.flatten ? compileGenerate([item], input).schema.fields.map(() => item) : [item],
  );
}
