// Building does no I/O, so nothing here knows whether a column is a tuple, whose fields may have any name, or a
// simple value, which has methods. `r.x.in` is therefore both: the field `in`, and when it is called, the method.
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../expressions/expression.ts';
import { checkName, refuse } from './arguments.ts';
import { ColumnRange, referenceOf } from './column-range.ts';
import { type DeclaredType, pigTypeOf } from './declared-types.ts';
import type { Expr, Untyped } from './expr.ts';
import { literalOf } from './literal.ts';
import { ofCurrentRow } from './row-scopes.ts';
import { noteCondition, noteUse } from './unused-conditions.ts';

const MOST_COPIED = 500;

const nodes = new WeakMap<object, Expression>();

/** What is behind an expression that is not a method too. It tells one from an object literal. */
class Column {}

/** The caller says which type the node has. */
export function exprOf<Result = Untyped>(node: Expression, target: object = new Column()): Result {
  const expr: object = new Proxy(target, {
    get(_, name) {
      if (typeof name === 'symbol') return name === Symbol.toPrimitive ? refuseOperator : undefined;
      const member: Expression = { kind: 'member', references: [referenceOf(name)], operands: [node] };
      if (!Object.hasOwn(METHODS, name)) return exprOf(member);
      return exprOf(member, (argument: never, ...extra: unknown[]) => {
        const result = METHODS[name as Method](nodeOf(expr), argument);
        return extra.length === 0 ? exprOf(result) : refuse(`${name} takes one argument. For more, chain the calls.`);
      });
    },
    ownKeys: () => refuse('an expression cannot be spread. To spread a tuple into columns, use flatten().'),
  });
  nodes.set(expr, node);
  return expr as Result;
}

export function isExpr(value: unknown): boolean {
  return nodes.has(value as object);
}

/** The node of an expression, a range or a constant. */
export function nodeOf(operand: unknown): Expression {
  if (operand instanceof ColumnRange) return ofCurrentRow({ ...operand.node });
  const node = nodes.get(operand as object);
  if (!node) return literalOf(operand);
  noteUse(node);
  return node;
}

type Method = keyof Expr & string;

const METHODS: Readonly<Record<Method, (self: Expression, argument: never) => Expression>> = {
  eq: comparison('=='),
  neq: comparison('!='),
  lt: comparison('<'),
  lte: comparison('<='),
  gt: comparison('>'),
  gte: comparison('>='),
  in(self, values: readonly unknown[]) {
    if (!Array.isArray(values)) refuse('in takes a list, as in r.status.in([404, 410]).');
    return noteCondition({ kind: 'or', operands: values.map((value) => noteUse(comparison('==')(self, value))) });
  },
  isNull: (self) => noteCondition({ kind: 'isNull', operands: [self] }),
  isNotNull: (self) => noteCondition({ kind: 'not', operands: [{ kind: 'isNull', operands: [self] }] }),
  matches(self, pattern: unknown) {
    if (pattern instanceof RegExp) refuse("matches takes a Java regular expression as a string, such as '.*[.]png'.");
    return noteCondition({ kind: 'matches', operands: [self, nodeOf(pattern)] });
  },
  and: (self, other) => junction('and', self, nodeOf(other)),
  or: (self, other) => junction('or', self, nodeOf(other)),
  not: (self) => noteCondition({ kind: 'not', operands: [self] }),
  add: arithmetic('+'),
  sub: arithmetic('-'),
  mul: arithmetic('*'),
  div: arithmetic('/'),
  mod: arithmetic('%'),
  neg: (self) => ({ kind: 'negate', operands: [self] }),
  get: (self, key) => ({ kind: 'lookup', operands: [self, nodeOf(key)] }),
  cast: (self, type: DeclaredType) => ({ kind: 'cast', type: pigTypeOf(type), operands: [self] }),
  as: (self, name) => ({ kind: 'named', name: checkName(name), operands: [self] }),
};

function comparison(operator: ComparisonOperator): (self: Expression, other: unknown) => Expression {
  return (self, other) => {
    if (other === null) refuse('a comparison with null is never true. Use isNull() or isNotNull().');
    return noteCondition({ kind: 'comparison', operator, operands: [self, nodeOf(other)] });
  };
}

function arithmetic(operator: ArithmeticOperator): (self: Expression, other: unknown) => Expression {
  return (self, other) => ({ kind: 'arithmetic', operator, operands: [self, nodeOf(other)] });
}

/** Flat, so that a long chain does not become a deep tree; but a long list is not copied again for every link. */
function junction(kind: 'and' | 'or', ...sides: readonly Expression[]): Expression {
  const [left, right] = sides.map((node) =>
    node.kind === kind && node.operands.length < MOST_COPIED ? node.operands : [node],
  );
  return noteCondition({ kind, operands: left.concat(right) });
}

/** Catches `r.status >= 500`, which JavaScript would otherwise quietly make false. */
function refuseOperator(): never {
  return refuse("JavaScript's operators do not work on a column. Use its methods, as in r.status.gte(500).");
}
