// Some keys and conditions must be columns in Pig. A FOREACH adds them, and another drops them after the step.
import { type Expression, fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import { someNode } from '../../expressions/traverse.ts';
import { asValue, type Widened } from '../../plan/bind/widen.ts';
import { keptColumns } from '../../plan/projection.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { printForeach } from './foreach.ts';
import { isNestedOperation, plain } from './plain-expression.ts';
import type { Printed, ScriptWriter } from './script-writer.ts';

/** Its expressions are plain. */
export interface KeyedInput extends Widened {
  readonly input: Printed;
}

export function needsBlock(expression: Expression): boolean {
  return someNode(expression, isNestedOperation);
}

export function keyedInput(
  writer: ScriptWriter,
  given: Printed,
  keys: readonly Expression[],
  needsColumn: (key: Expression) => boolean = needsBlock,
): KeyedInput {
  const original = given.schema;
  let [input, expressions] = [given, keys];
  if (keys.some(needsColumn)) {
    const isOpen = isUnknown(original);
    const items: GenerateItem[] = isOpen
      ? [{ expression: asValue({ kind: 'range', from: 0 }) }]
      : keptColumns(original);
    const added = (key: Expression): number =>
      items.push({ expression: asValue(key), as: [{ name: writer.names.next('key') }] }) - 1;
    expressions = keys.map((key) => (isOpen || needsColumn(key) ? fieldNode(added(key)) : key));
    input = printForeach(writer, given, items);
  }
  const place = { writer, scope: input.scope };
  return { input, node: input.node, original, expressions: expressions.map((key) => plain(key, place)) };
}
