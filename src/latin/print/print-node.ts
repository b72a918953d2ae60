import { type Expression, fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import { withDefinitions } from '../../expressions/resolve/definitions.ts';
import { resolve, resolveSortKeys } from '../../expressions/resolve/resolve-expression.ts';
import { resolveItems } from '../../expressions/resolve/resolve-items.ts';
import { extendedItems } from '../../plan/bind/foreach.ts';
import { isWidened, originalItems } from '../../plan/bind/widen.ts';
import type { NodeOf, PlanNode } from '../../plan/logical-plan.ts';
import { keptColumns } from '../../plan/projection.ts';
import { printCross, printGroup, printJoin, printUnion } from './combinations.ts';
import { printCube } from './cube.ts';
import { printForeach } from './foreach.ts';
import { type KeyedInput, keyedInput } from './keyed-input.ts';
import { printLoad } from './load.ts';
import { plain } from './plain-expression.ts';
import type { Printing } from './printing.ts';
import { quoteString } from './quoting.ts';
import { pigCannot } from './refuse.ts';
import { requireSameRows } from './same-rows.ts';
import type { Printed } from './script-writer.ts';
import { spellCondition } from './spell-expression.ts';
import type { PlainStep } from './spell-step.ts';
import { printStream } from './stream.ts';

/** Prints the statements that do what a node does. The last has its alias. */
export async function printNode(node: PlanNode, printing: Printing): Promise<Printed> {
  const { writer, inputs, scopes, target } = printing;
  const [[input], [scope]] = [inputs, scopes];
  const generate = (items: readonly GenerateItem[]): Printed => printForeach(writer, input, items, target);
  const value = (expression: Expression): Expression =>
    plain(resolve(expression, scope), { writer, scope: input.scope });
  switch (node.kind) {
    case 'load': {
      const [printed, statements] = await writer.noting(() => printLoad(node, printing));
      await requireSameRows(node, printing.binding.nodeOf(node), statements);
      return printed;
    }
    case 'foreach':
      return generate(resolveItems(node.items, withDefinitions(scope, node.definitions)));
    case 'extend':
      return generate(extendedItems(node, scope));
    case 'rename':
      return generate(keptColumns(input.schema));
    case 'filter': {
      const keyed = keyedInput(writer, input, [resolve(node.condition, scope)]);
      return printKeyed({ kind: 'filter', condition: keyed.expressions[0] }, keyed, printing);
    }
    case 'assert':
      return printAssert(node, printing);
    case 'limit':
      return writer.step({ kind: 'limit', count: value(node.count) }, inputs, target);
    case 'sample':
      if (node.seed === undefined) return writer.step({ kind: 'sample', rate: value(node.rate) }, inputs, target);
      return pigCannot(
        'draw the sample that a seed gives here',
        "Leave the seed out, or filter by fn.RANDOM.with('7')().",
      );
    case 'distinct':
      return writer.step(node, inputs, target);
    case 'order':
    case 'rank':
      return printSort(node, printing);
    case 'group':
      return printGroup(node, printing);
    case 'cube':
      return printCube(node, printing);
    case 'join':
      return printJoin(node, printing);
    case 'cross':
      return printCross(printing);
    case 'union':
      return printUnion(node, printing);
    case 'stream':
      return printStream(node, printing);
    case 'transform':
      return pigCannot('run a Node Transform', 'Make it a command, and use stream() in place of transform().');
  }
}

/** A step that keeps its input's columns, after a rank if it gives one. */
function printKeyed(step: PlainStep, keyed: KeyedInput, { writer, target }: Printing): Printed {
  if (!isWidened(keyed)) return writer.step(step, [keyed.input], target);
  const wide = writer.step(step, [keyed.input], { parallel: target.parallel });
  const rank = step.kind === 'rank' ? [{ expression: fieldNode(0) }] : [];
  return printForeach(writer, wide, [...rank, ...originalItems(keyed, rank.length)], {
    ...target,
    parallel: undefined,
  });
}

function printSort(node: NodeOf<'order' | 'rank'>, printing: Printing): Printed {
  const { writer, inputs, scopes } = printing;
  const resolved = resolveSortKeys(node.keys, scopes[0]);
  const expressions = resolved.map(({ expression }) => expression);
  const keyed = keyedInput(writer, inputs[0], expressions, ({ kind }) => kind !== 'field' && kind !== 'range');
  const keys = resolved.map((key, index) => ({ ...key, expression: keyed.expressions[index] }));
  if (node.kind === 'order') return printKeyed({ kind: 'order', keys }, keyed, printing);
  return printKeyed({ kind: 'rank', name: `rank_${keyed.input.alias}`, keys, dense: node.dense }, keyed, printing);
}

/** Pig's ASSERT changes what its alias means, for all who read it from then on. */
function printAssert(node: NodeOf<'assert'>, { writer, inputs, scopes, target, isShared }: Printing): Printed {
  const keyed = keyedInput(writer, inputs[0], [resolve(node.condition, scopes[0])]);
  const { alias = keyed.input.alias } = target;
  const isOwn = isWidened(keyed) || (!isShared(node.inputs[0]) && alias === keyed.input.alias);
  const checked = isOwn ? keyed.input : writer.copy(keyed.input, target);
  const message = node.message === undefined ? '' : `, ${quoteString(node.message)}`;
  writer.add(`ASSERT ${checked.alias} BY ${spellCondition(keyed.expressions[0], checked.scope)}${message}`);
  return isWidened(keyed) ? printForeach(writer, checked, originalItems(keyed), target) : checked;
}
