import type { Expression } from '../../expressions/expression.ts';
import { withDefinitions } from '../../expressions/resolve/definitions.ts';
import type { Scope } from '../../expressions/resolve/scope.ts';
import type { Step } from '../../plan/logical-plan.ts';
import { spell, spellCondition, spellCount, spellItems, spellList, spellSortKeys } from './spell-expression.ts';

/** The steps that are one of Pig's operators, once their expressions are plain Pig. */
export type PlainStep = Exclude<Step, { kind: 'extend' | 'rename' | 'assert' | 'stream' | 'transform' }>;

interface Input {
  readonly alias: string;
  readonly scope: Scope;
}

/** What follows `alias =`. */
export function spellStep(step: PlainStep, inputs: readonly Input[]): string {
  const [{ alias, scope }] = inputs;
  const aliases = inputs.map((input) => input.alias).join(', ');
  switch (step.kind) {
    case 'filter':
      return `FILTER ${alias} BY ${spellCondition(step.condition, scope)}`;
    case 'foreach': {
      const block = withDefinitions(scope, step.definitions);
      const generate = `GENERATE ${spellItems(step.items, block)}`;
      if (!step.definitions?.length) return `FOREACH ${alias} ${generate}`;
      const lines = [
        ...step.definitions.map(({ name, expression }) => `${name} = ${spell(expression, block)}`),
        generate,
      ];
      return `FOREACH ${alias} {\n${lines.map((line) => `  ${line};\n`).join('')}}`;
    }
    case 'limit':
      return `LIMIT ${alias} ${spellCount(step.count, scope)}`;
    case 'sample':
      return `SAMPLE ${alias} ${spell(step.rate, scope)}`;
    case 'distinct':
      return `DISTINCT ${alias}`;
    case 'order':
      return `ORDER ${alias} BY ${spellSortKeys(step.keys, scope)}`;
    case 'rank':
      if (step.keys.length === 0) return `RANK ${alias}`;
      return `RANK ${alias} BY ${spellSortKeys(step.keys, scope)}${step.dense ? ' DENSE' : ''}`;
    case 'cube': {
      const groupings = step.groupings.map(
        (each) => `${each.kind.toUpperCase()}(${spellList(each.dimensions, scope)})`,
      );
      return `CUBE ${alias} BY ${groupings.join(', ')}`;
    }
    case 'group': {
      const sides = step.sides.map(({ keys, inner }, index) => keyed(inputs[index], keys) + (inner ? ' INNER' : ''));
      return `${sides.length > 1 ? 'COGROUP' : 'GROUP'} ${sides.join(', ')}${strategy(step.using)}`;
    }
    case 'join': {
      const [first, ...others] = step.sides.map(({ keys }, index) => keyed(inputs[index], keys));
      const [left, right] = step.sides.map(({ outer }) => outer);
      const type = left || right ? ` ${left && right ? 'FULL' : left ? 'LEFT' : 'RIGHT'} OUTER` : '';
      return `JOIN ${first}${type}, ${others.join(', ')}${strategy(step.using)}`;
    }
    case 'cross':
      return `CROSS ${aliases}`;
    case 'union':
      return `UNION ${step.byName ? 'ONSCHEMA ' : ''}${aliases}`;
  }
}

function keyed({ alias, scope }: Input, keys: readonly Expression[] | 'all'): string {
  if (keys === 'all') return `${alias} ALL`;
  return `${alias} BY ${keys.length === 1 ? spell(keys[0], scope) : `(${spellList(keys, scope)})`}`;
}

function strategy(using: string | undefined): string {
  return using ? ` USING '${using}'` : '';
}
