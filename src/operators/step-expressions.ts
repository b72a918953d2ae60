import type { Expression, SortKey } from '../expressions/expression.ts';
import type { BoundStep } from './steps.ts';

/** `input` says which of the step's inputs the expression reads. */
type MapExpression = (expression: Expression, input: number) => Expression;

/** The same step with each of its expressions replaced. An aggregate's reducers read no input, and stay. */
export function mapExpressions<Step extends BoundStep>(step: Step, map: MapExpression): Step {
  return { ...step, ...mappedParts(step, map) };
}

export function expressionsOf(step: BoundStep): Expression[] {
  const found: Expression[] = [];
  mappedParts(step, (expression) => found[found.push(expression) - 1]);
  return found;
}

function mappedParts(step: BoundStep, map: MapExpression): object {
  const mapKeys = (keys: readonly SortKey[]): SortKey[] =>
    keys.map((key) => ({ ...key, expression: map(key.expression, 0) }));
  switch (step.kind) {
    case 'filter':
    case 'assert':
      return { condition: map(step.condition, 0) };
    case 'foreach':
      return { items: step.items.map((item) => ({ ...item, expression: map(item.expression, 0) })) };
    case 'limit':
      return { count: map(step.count, 0) };
    case 'sample':
      return { rate: map(step.rate, 0) };
    case 'await':
      return { call: map(step.call, 0), when: step.when && map(step.when, 0) };
    case 'order':
      return { keys: mapKeys(step.keys), limit: step.limit && map(step.limit, 0) };
    case 'rank':
      return { keys: mapKeys(step.keys) };
    case 'group':
      return { sides: step.sides.map((side, input) => ({ ...side, key: map(side.key, input) })) };
    case 'join':
      return { sides: step.sides.map((side, input) => ({ ...side, keys: side.keys.map((key) => map(key, input)) })) };
    default:
      return {};
  }
}
