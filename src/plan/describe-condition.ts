import type { Field, Schema } from 'apache-arrow';
import type { Value } from '../columns/datum.ts';
import { compileExpression } from '../expressions/compile-expression.ts';
import { evaluateConstant } from '../expressions/constant.ts';
import type { ComparisonOperator, Expression, ExpressionOf } from '../expressions/expression.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { isDynamic, isOpenTuple, membersOf } from '../schema/nested-fields.ts';
import { commonKind, isNumeric, isScalar, type ScalarKind } from '../schema/pig-type.ts';
import { isUnknown } from '../schema/unknown-schema.ts';
import type { Condition } from '../sources/condition.ts';

type Operators = Record<ComparisonOperator, ComparisonOperator>;

const MIRRORED: Operators = { '==': '==', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const NEGATED: Operators = { '==': '!=', '!=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' };

/** What a source can be told of the rows in which a resolved expression is true; or, with `outcome`, false. */
export function describeCondition(expression: Expression, schema: Schema, outcome = true): Condition | undefined {
  switch (expression.kind) {
    case 'not':
      return describeCondition(expression.operands[0], schema, !outcome);
    case 'and':
    case 'or': {
      const parts = expression.operands.map((operand) => describeCondition(operand, schema, outcome));
      return (expression.kind === 'and') === outcome ? allOf(parts) : anyOf(parts);
    }
    case 'isNull': {
      const path = placeOf(expression.operands[0], schema)?.path;
      return path && { kind: outcome ? 'isNull' : 'isNotNull', path };
    }
    case 'comparison':
      return describeComparison(expression, schema, outcome);
    default: {
      const path = placeOf(expression, schema)?.path;
      return path && { kind: 'comparison', path, operator: '==', type: 'boolean', value: outcome };
    }
  }
}

function allOf(parts: readonly (Condition | undefined)[]): Condition | undefined {
  const conditions = parts.flatMap((part) => (part?.kind === 'and' ? part.conditions : (part ?? [])));
  return conditions.length > 1 ? { kind: 'and', conditions } : conditions[0];
}

/** IN is written out as equalities by the time that it gets here, and is put together again. */
function anyOf(parts: readonly (Condition | undefined)[]): Condition | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const conditions = parts.flatMap((part) => (part.kind === 'or' ? part.conditions : part));
  const lists = conditions.map((part) =>
    part.kind === 'comparison' && part.operator === '==' ? { ...part, kind: 'in', values: [part.value] } : part,
  );
  if (!lists.every((list) => 'values' in list)) return { kind: 'or', conditions };
  const [{ path, type }] = lists;
  const areAlike = lists.every((list) => list.type === type && JSON.stringify(list.path) === JSON.stringify(path));
  return areAlike
    ? { kind: 'in', path, type, values: lists.flatMap(({ values }) => values) }
    : { kind: 'or', conditions };
}

function describeComparison(
  { operator: written, operands }: ExpressionOf<'comparison'>,
  schema: Schema,
  outcome: boolean,
): Condition | undefined {
  const isMirrored = isConstant(operands[0]);
  const [operand, constant] = isMirrored ? [operands[1], operands[0]] : operands;
  const place = placeOf(operand, schema);
  if (!place || !isConstant(constant)) return undefined;
  const type = comparedAs(place.field, compileExpression(constant, schema).field);
  if (!type) return undefined;
  const typed: Expression =
    type === 'bytearray' ? constant : { kind: 'cast', type: { kind: type }, operands: [constant] };
  const value = evaluateConstant(typed, () => {}) as Value;
  const operator = isMirrored ? MIRRORED[written] : written;
  if (value === null) return undefined;
  return { kind: 'comparison', path: place.path, operator: outcome ? operator : NEGATED[operator], type, value };
}

function isConstant({ kind }: Expression): boolean {
  return kind === 'literal' || kind === 'constant';
}

/** Nothing if the field is cast in a way that may change its order. */
function comparedAs(field: Field, constant: Field): ScalarKind | undefined {
  const own = kindOf(field);
  const kind = commonKind(own, kindOf(constant));
  if (!kind || !isScalar(kind) || isDynamic(field) || isDynamic(constant)) return undefined;
  const widens = isNumeric(own) && (kind === 'double' || (own !== 'float' && own !== 'double'));
  return kind === own || widens ? kind : undefined;
}

/** A column, or a member of its tuples. */
function placeOf(expression: Expression, schema: Schema): { path: string[]; field: Field } | undefined {
  if (expression.kind === 'named') return placeOf(expression.operands[0], schema);
  if (expression.kind === 'field' && !isUnknown(schema)) {
    const field = schema.fields[Number(expression.reference)];
    return { path: [field.name], field };
  }
  if (expression.kind !== 'member' || expression.references.length > 1) return undefined;
  const tuple = placeOf(expression.operands[0], schema);
  if (!tuple || kindOf(tuple.field) !== 'tuple' || isOpenTuple(tuple.field)) return undefined;
  const field = membersOf(tuple.field)[Number(expression.references[0])];
  return { path: [...tuple.path, field.name], field };
}
