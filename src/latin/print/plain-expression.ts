// Rewrites what pigpipe accepts in a resolved expression as what Pig does.
import type { Expression, ExpressionOf, NestedOperation } from '../../expressions/expression.ts';
import { columnOf } from '../../expressions/resolve/column-of.ts';
import { isInScope, type Scope } from '../../expressions/resolve/scope.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { typeOf } from '../../schema/declared-fields.ts';
import type { Kind, PigType } from '../../schema/pig-type.ts';
import { call, cast, isConstant, literal, plainLiteral } from './literals.ts';
import { plainCall } from './plain-call.ts';
import { pigCannot } from './refuse.ts';
import type { Printed, ScriptWriter } from './script-writer.ts';

/** Where an expression stands. */
export interface Place {
  readonly writer: ScriptWriter;
  readonly scope: Scope;
  /** Gives an alias for a nested operation. Only a FOREACH of a relation has a block to put it in. */
  define?(operation: NestedOperation, name?: string): Expression;
}

const NULL = literal('bytearray', null);
const CONSTRUCTORS = { tuple: 'TOTUPLE', bag: 'TOBAG', map: 'TOMAP' } as const;

export function isNestedOperation(expression: Expression): expression is NestedOperation {
  return expression.kind !== 'bag' && expression.kind.startsWith('bag');
}

export function withoutNames(expression: Expression): Expression {
  return expression.kind === 'named' ? withoutNames(expression.operands[0]) : expression;
}

export function plain(expression: Expression, place: Place): Expression {
  if (!('operands' in expression)) return plainLeaf(expression, place);
  const [first] = expression.operands;
  if (isNestedOperation(expression)) return defined(expression, place);
  if (expression.kind === 'named') {
    return isNestedOperation(first) ? defined(first, place, expression.name) : plain(first, place);
  }
  // In parentheses, a tuple could be taken for a list of keys, or for a value.
  const isEmptyTuple = expression.kind === 'tuple' && first === undefined;
  if ((expression.kind !== 'tuple' || isEmptyTuple) && isConstant(expression)) return expression;

  const operands = expression.operands.map((operand) => plain(operand, place));
  const kindAt = (index: number): Kind => kindOf(columnOf(expression.operands[index], place.scope).field);
  switch (expression.kind) {
    case 'tuple':
    case 'bag':
    case 'map':
      return call(CONSTRUCTORS[expression.kind], ...operands);
    case 'and':
    case 'or':
      if (operands.length > 1) return { ...expression, operands };
      return operands[0] ?? literal('boolean', String(expression.kind === 'and'));
    case 'cast':
      return plainCast(operands[0], kindAt(0), expression.type);
    case 'coerce': {
      const type = typeOf(expression.field);
      return type.kind === kindAt(0) ? operands[0] : plainCast(operands[0], kindAt(0), type);
    }
    case 'arithmetic':
      return plainArithmetic({ ...expression, operands }, kindOf(columnOf(expression, place.scope).field));
    case 'member':
      return { ...expression, operands: [selectable(operands[0])] };
    case 'lookup':
      if (operands[1].kind === 'literal') return { ...expression, operands: [selectable(operands[0]), operands[1]] };
      return pigCannot(
        'look up a key that is not a constant',
        'Flatten the map, and filter by its key.',
        expression.at,
      );
    case 'call':
      return plainCall({ ...expression, operands }, kindAt, place.writer);
    default:
      return { ...expression, operands };
  }
}

function plainLeaf(leaf: Exclude<Expression, { operands: unknown }>, { writer, scope }: Place): Expression {
  if (leaf.kind === 'literal') return plainLiteral(leaf);
  // The binder makes no constants but nulls.
  if (leaf.kind === 'constant') return plainCast(NULL, 'bytearray', typeOf(leaf.field));
  if (leaf.kind !== 'scalar') return leaf;
  // A field hides a relation, as the bag of a group does the group's input.
  const relation = leaf.relation as Printed;
  return { ...leaf, name: undefined, relation: isInScope(relation.alias, scope) ? writer.copy(relation) : relation };
}

function defined(operation: NestedOperation, { define }: Place, name?: string): Expression {
  if (define) return define(operation, name);
  return pigCannot('nest one operation on a bag within another', 'Flatten the outer bag first.', operation.at);
}

function plainCast(operand: Expression, from: Kind, type: PigType): Expression {
  if (from === 'chararray' && type.kind === 'datetime') return call('ToDate', operand);
  if (from === 'datetime' && type.kind === 'chararray') return call('ToString', operand);
  return from === 'bytearray' && type.kind === from ? operand : { kind: 'cast', type, operands: [operand] };
}

/** In Pig, a remainder by zero fails the job. */
function plainArithmetic(arithmetic: ExpressionOf<'arithmetic'>, result: Kind): Expression {
  const divisor = arithmetic.operands[1];
  if (arithmetic.operator !== '%' || (divisor.kind === 'literal' && Number(divisor.text) !== 0)) return arithmetic;
  const isZero: Expression = { kind: 'comparison', operator: '==', operands: [divisor, literal('int', '0')] };
  return { kind: 'conditional', operands: [isZero, cast(NULL, result), arithmetic] };
}

/** Pig takes no `.` or `#` after parentheses, but does after a call. */
function selectable(operand: Expression): Expression {
  if (['field', 'member', 'lookup', 'call', 'scalar'].includes(operand.kind)) return operand;
  return { kind: 'member', operands: [call('TOTUPLE', operand)], references: [0] };
}
