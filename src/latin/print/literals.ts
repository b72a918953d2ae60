import type { Expression, ExpressionOf } from '../../expressions/expression.ts';
import type { Kind, ScalarKind } from '../../schema/pig-type.ts';
import { quoteString } from './quoting.ts';

const SUFFIXES: Partial<Record<ScalarKind, string>> = { long: 'L', float: 'F', biginteger: 'BI', bigdecimal: 'BD' };

/** Pig reads the digits before it looks at the sign. */
const SMALLEST: Partial<Record<ScalarKind, string>> = { int: '-2147483648', long: '-9223372036854775808' };

export function literal(type: ScalarKind, text: string | null): Expression {
  return { kind: 'literal', type, text };
}

export function call(name: string, ...operands: Expression[]): Expression {
  return { kind: 'call', name, operands };
}

export function cast(operand: Expression, kind: Kind): Expression {
  return { kind: 'cast', type: { kind }, operands: [operand] };
}

/** The literal itself if Pig has a spelling for it, or else an expression that gives its value. */
export function plainLiteral(node: ExpressionOf<'literal'>): Expression {
  const { type, text } = node;
  if (text === null) return type === 'bytearray' ? node : cast(literal('bytearray', null), type);
  const asText = literal('chararray', text);
  if (type === 'datetime') return call('ToDate', asText);
  if (type === 'bytearray') return asText;
  const isNotFinite = (type === 'double' || type === 'float') && /NaN|Infinity/.test(text);
  return isNotFinite || text === SMALLEST[type] ? cast(asText, type) : node;
}

/** Whether it may stand within a constant bag or map, where Pig takes no sign. */
export function isConstant(expression: Expression): boolean {
  if (expression.kind === 'literal') {
    const isNegative = expression.type !== 'chararray' && expression.text?.startsWith('-');
    return !isNegative && plainLiteral(expression) === expression;
  }
  const isCollection = expression.kind === 'tuple' || expression.kind === 'bag' || expression.kind === 'map';
  return isCollection && expression.operands.every(isConstant);
}

export function spellLiteral({ type, text }: ExpressionOf<'literal'>): string {
  if (text === null) return 'null';
  if (type === 'chararray') return quoteString(text);
  if (type === 'boolean') return text.toLowerCase();
  const needsPoint = (type === 'double' || type === 'float' || type === 'bigdecimal') && /^-?\d+$/.test(text);
  return `${text}${needsPoint ? '.0' : ''}${SUFFIXES[type] ?? ''}`;
}
