// The engine unites inputs of one layout, so each that differs gets a foreach.
import type { Field, Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { SourceSpan } from '../../errors/source-span.ts';
import { type Expression, fieldNode } from '../../expressions/expression.ts';
import { columnOf } from '../../expressions/resolve/column-of.ts';
import { resolve } from '../../expressions/resolve/resolve-expression.ts';
import { requireDistinctNames } from '../../expressions/resolve/resolve-items.ts';
import { kindOf, nameOf } from '../../schema/arrow-fields.ts';
import { commonField } from '../../schema/common-field.ts';
import { haveSameLayout } from '../../schema/nested-fields.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import type { BoundNode } from '../bound-plan.ts';
import type { NodeOf } from '../logical-plan.ts';
import { column, project } from '../projection.ts';
import { type BoundInput, labelsOf } from './input.ts';
import { coerced } from './keys.ts';
import { matchByName, type UnionColumn } from './match-by-name.ts';
import { isRowless } from './no-rows.ts';

export function bindUnion(node: NodeOf<'union'>, given: readonly BoundInput[]): BoundNode {
  const inputs = given.filter((input) => !isRowless(input));
  if (inputs.length === 1) return inputs[0].node;
  const schemas = inputs.map(({ scope }) => scope.schema);
  const columns = node.byName
    ? matchByName(schemas, { ...node, inputs: node.inputs.filter((_, index) => !isRowless(given[index])) })
    : matchByPosition(schemas);
  const united = columns ? withColumns(inputs, columns, node.at) : withoutSchemas(inputs, node.at);
  return { kind: 'union', inputs: united, ...labelsOf(node) };
}

/** Undefined if the rows differ in width, or may. */
function matchByPosition(schemas: readonly Schema[]): UnionColumn[] | undefined {
  const [{ fields }] = schemas;
  if (schemas.some((schema) => isUnknown(schema) || schema.fields.length !== fields.length)) return undefined;
  return fields.map((_, position) => ({
    name: schemas.map((schema) => nameOf(schema.fields[position])).find((name) => name !== undefined),
    positions: schemas.map(() => position),
  }));
}

function withColumns(inputs: readonly BoundInput[], columns: readonly UnionColumn[], at?: SourceSpan): BoundNode[] {
  requireDistinctNames(columns.map(({ name }) => ({ name, at })));
  const fields = columns.map(({ name, positions }, index) => {
    const found = inputs.flatMap(({ scope }, input) => scope.schema.fields[positions[input] ?? -1] ?? []);
    return commonFieldOf(found, name === undefined ? `$${index}` : quote(name), at);
  });
  return inputs.map(({ node, scope: { schema } }, input) => {
    const items = columns.map(({ name, positions }, index) => {
      const [position, field] = [positions[input], fields[index]];
      if (position === undefined) return column({ kind: 'constant', field, encoded: null }, name);
      const own = schema.fields[position];
      const value = coerced(fieldNode(position), own, field);
      return name === undefined && nameOf(own) === undefined ? { expression: value, as: [{}] } : column(value, name);
    });
    return project(node, items);
  });
}

/** Each row keeps its width, and each value its type. */
function withoutSchemas(inputs: readonly BoundInput[], at?: SourceSpan): BoundNode[] {
  const rows = inputs.map(({ scope }): Expression => {
    return isUnknown(scope.schema) ? { kind: 'range', from: 0 } : resolve({ kind: 'range' }, scope);
  });
  const fields = rows.map((row, input) => columnOf(row, inputs[input].scope).field);
  const common = commonFieldOf(fields, 'the row', at);
  return inputs.map(({ node }, input) =>
    haveSameLayout(fields[input], common)
      ? node
      : project(node, [{ expression: coerced(rows[input], fields[input], common), flatten: true }]),
  );
}

function commonFieldOf(fields: readonly Field[], label: string, at: SourceSpan | undefined): Field {
  return fields.reduce((sofar, field) => {
    const common = commonField(sofar, field);
    if (common) return common;
    const message = `${label} is of type ${kindOf(sofar)} in one input and ${kindOf(field)} in another. Cast one before the union.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at });
  });
}
