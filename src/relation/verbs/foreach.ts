import type { GenerateItem } from '../../expressions/expression.ts';
import type { Level } from '../fields.ts';
import { itemsOf } from '../selection.ts';

/** `given` is one callback, or names and ranges. */
export function foreachItems(given: readonly unknown[], level: Level): GenerateItem[] {
  return itemsOf('foreach', given.length === 1 ? given[0] : given, level).map(withoutBorrowedName);
}

/** Pig names a conditional, and some calls, after an operand. The compiler could not foresee such a name. */
function withoutBorrowedName(item: GenerateItem): GenerateItem {
  const { expression, as } = item;
  if (as || (expression.kind !== 'conditional' && expression.kind !== 'call')) return item;
  return { expression: { kind: 'named', name: undefined, operands: [expression] } };
}
