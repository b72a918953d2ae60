import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { compileCondition, compileExpression } from '../expressions/compile-expression.ts';
import type { Expression, GenerateItem } from '../expressions/expression.ts';
import { mapFields } from '../expressions/traverse.ts';
import { nameOf } from '../schema/arrow-fields.ts';
import { findField } from '../schema/find-field.ts';
import { isUnknown } from '../schema/unknown-schema.ts';
import { type BindContext, bindLoad } from './bind-load.ts';
import { type BoundNode, schemaOf } from './bound-plan.ts';
import type { PlanNode } from './logical-plan.ts';

/** Asks the sources for their schemas, then checks every name and type against them. */
export async function bind(node: PlanNode, context: BindContext): Promise<BoundNode> {
  if (node.kind === 'load') return bindLoad(node, context);
  const input = await bind(node.inputs[0], context);
  const schema = schemaOf(input);
  switch (node.kind) {
    case 'filter':
      compileCondition(node.condition, schema);
      return { kind: 'filter', inputs: [input], condition: byPosition(node.condition, schema) };
    case 'foreach':
      if (node.items.length === 1 && node.items[0].expression.kind === 'range') return input;
      return { kind: 'foreach', inputs: [input], items: bindItems(node.items, schema) };
    case 'limit':
      return { kind: 'limit', inputs: [input], count: node.count };
    default:
      throw new PigpipeError('UNSUPPORTED', `${node.kind} is not supported.`, { at: node.at });
  }
}

export function bindAll(plans: readonly PlanNode[], context: BindContext): Promise<BoundNode[]> {
  return Promise.all(plans.map((plan) => bind(plan, context)));
}

function byPosition(expression: Expression, schema: Schema): Expression {
  return mapFields(expression, ({ reference, at }) => findField(schema, reference, at));
}

function bindItems(items: readonly GenerateItem[], schema: Schema): GenerateItem[] {
  const names = new Set<string>();
  return items.flatMap((item) => {
    const columns = bindItem(item, schema);
    for (const { as } of columns) {
      const name = as?.[0].name;
      if (name === undefined) continue;
      if (names.has(name)) {
        throw new PigpipeError('BAD_NAME', `two fields would be called ${quote(name)}. Rename one.`, { at: item.at });
      }
      names.add(name);
    }
    return columns;
  });
}

function bindItem(item: GenerateItem, schema: Schema): GenerateItem[] {
  if (item.expression.kind !== 'range') {
    const { name } = compileExpression(item.expression, schema);
    return [{ expression: byPosition(item.expression, schema), as: [{ name: item.as?.[0].name ?? name }] }];
  }
  if (isUnknown(schema))
    throw new PigpipeError('UNSUPPORTED', '* needs a schema, unless it stands alone.', { at: item.at });
  return schema.fields.map((field, reference) => ({
    expression: { kind: 'field', reference },
    as: [{ name: nameOf(field) }],
  }));
}
