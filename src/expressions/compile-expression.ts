import { compileArithmetic, compileNegation } from './arithmetic.ts';
import { compileCast } from './cast.ts';
import { coerce } from './coerce.ts';
import { compileComparison } from './comparison.ts';
import { compileConditional } from './conditional.ts';
import { compileBag, compileMap, compileTuple } from './construct.ts';
import { evaluatedOnce } from './evaluate-once.ts';
import type { Evaluator } from './evaluator.ts';
import type { Expression } from './expression.ts';
import { compileField, compileOpenRange, compileOuter } from './field.ts';
import { compileBuiltIn } from './functions/function-table.ts';
import { compileMatches } from './functions/matches.ts';
import { compileConstant, compileLiteral, compileScalar } from './literal.ts';
import { compileIsNull, compileJunction, compileNot, requireBoolean } from './logic.ts';
import { compileLookup } from './lookup.ts';
import { compileMember } from './member.ts';
import type { CompileWithin } from './nested-input.ts';
import { compileNestedOperation } from './nested-operations.ts';
import { enclosingOf, type Scope, schemaOfScope } from './scope.ts';
import { compileUdfCall } from './udf/compile-udf.ts';

/** Checks the types of a resolved expression, and gives the means to evaluate it. */
export function compileExpression(expression: Expression, scope: Scope): Evaluator {
  const ofOperands = expression.kind === 'outer' ? enclosingOf(scope) : scope;
  const operands = 'operands' in expression ? expression.operands : [];
  return compileNode(
    expression,
    operands.map((operand) => compileExpression(operand, ofOperands)),
    scope,
  );
}

export function compileCondition(expression: Expression, scope: Scope): Evaluator {
  return requireBoolean(compileExpression(expression, scope), expression);
}

/** One node, whose operands have been compiled. */
function compileNode(expression: Expression, operands: Evaluator[], scope: Scope): Evaluator {
  switch (expression.kind) {
    case 'field':
      return compileField(expression, schemaOfScope(scope));
    case 'range':
      return compileOpenRange(expression, schemaOfScope(scope));
    case 'outer':
      return compileOuter(operands);
    case 'literal':
      return compileLiteral(expression);
    case 'constant':
      return compileConstant(expression);
    case 'scalar':
      return compileScalar(expression);
    case 'named':
      return { ...operands[0], name: expression.name };
    case 'cast':
      return compileCast(expression, operands);
    case 'coerce':
      return coerce(operands[0], expression.field, expression.at);
    case 'arithmetic':
      return compileArithmetic(expression, operands);
    case 'negate':
      return compileNegation(expression, operands);
    case 'comparison':
      return compileComparison(expression, operands);
    case 'and':
    case 'or':
      return compileJunction(expression, operands);
    case 'not':
      return compileNot(expression, operands);
    case 'isNull':
      return compileIsNull(operands);
    case 'matches':
      return compileMatches(expression, operands);
    case 'conditional':
      return compileConditional(expression, operands);
    case 'member':
      return compileMember(expression, operands);
    case 'lookup':
      return compileLookup(expression, operands);
    case 'tuple':
      return compileTuple(operands);
    case 'bag':
      return compileBag(operands, expression.at);
    case 'map':
      return compileMap(operands, expression.at);
    case 'call':
      return expression.udf ? compileUdfCall(expression, operands) : compileBuiltIn(expression, operands);
    default: {
      const within: CompileWithin = (inner, schema) => compileExpression(inner, { schema, enclosing: scope });
      return evaluatedOnce(expression, compileNestedOperation(expression, operands, within));
    }
  }
}
