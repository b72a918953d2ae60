// Expressions that are plain Pig already, as text.
import type { Schema } from 'apache-arrow';
import type { Expression, ExpressionOf, GenerateItem, Reference, SortKey } from '../../expressions/expression.ts';
import { columnOf } from '../../expressions/resolve/column-of.ts';
import { resolve, scopeWithin } from '../../expressions/resolve/resolve-expression.ts';
import { namesOf, type Scope, schemaWithin } from '../../expressions/resolve/scope.ts';
import { nameOf } from '../../schema/arrow-fields.ts';
import { fieldAt } from '../../schema/unknown-schema.ts';
import { spellLiteral } from './literals.ts';
import { isFieldName } from './names.ts';
import type { PlainCall } from './plain-call.ts';
import type { Printed, PrintedEnvironment } from './script-writer.ts';
import { spellCastType, spellFields } from './spell-schema.ts';

const [OR, AND, NOT, TEST, SUM, PRODUCT, UNARY, ATOM] = [1, 2, 3, 4, 5, 6, 7, 8];

type Spelled = readonly [text: string, precedence: number];

/** As a value. Pig has no condition there, so one becomes a bincond, which keeps its nulls. */
export function spell(expression: Expression, scope: Scope, least = SUM): string {
  const [text, precedence] = spelled(expression, scope);
  if (precedence < SUM) return `(${text} ? true : false)`;
  return precedence < least ? `(${text})` : text;
}

export function spellCondition(expression: Expression, scope: Scope, least = OR): string {
  const [text, precedence] = spelled(expression, scope);
  return precedence < least ? `(${text})` : text;
}

export function spellList(expressions: readonly Expression[], scope: Scope): string {
  return expressions.map((expression) => spell(expression, scope)).join(', ');
}

export function spellSortKeys(keys: readonly SortKey[], scope: Scope): string {
  return keys.map(({ expression, descending }) => spell(expression, scope) + (descending ? ' DESC' : '')).join(', ');
}

export function spellItems(items: readonly GenerateItem[], scope: Scope): string {
  const spellItem = ({ expression, flatten, as }: GenerateItem): string => {
    const value = flatten ? `FLATTEN(${spell(expression, scope)})` : spell(expression, scope);
    if (!as) return value;
    return as.length === 1 ? `${value} AS ${spellFields(as)}` : `${value} AS (${spellFields(as)})`;
  };
  return items.map(spellItem).join(', ');
}

export function spellCount(count: Expression, scope: Scope): string {
  const isSmall = count.kind === 'literal' && /^\d{1,9}$/.test(count.text ?? '');
  return isSmall ? `${count.text}` : spell(count, scope);
}

/** A position becomes a name, if the field has one that Pig can spell and that no other has. */
function spellReference(reference: Reference, schema: Schema): string {
  if (typeof reference === 'string') return reference;
  const name = nameOf(fieldAt(schema, reference));
  const isUsable =
    name !== undefined && isFieldName(name) && namesOf(schema).filter((each) => each === name).length < 2;
  return isUsable ? name : `$${reference}`;
}

function spelled(expression: Expression, scope: Scope): Spelled {
  if (!('operands' in expression)) return spellLeaf(expression, scope);
  const { operands } = expression;
  const value = (index: number, least?: number): string => spell(operands[index], scope, least);
  const conditions = (least: number): string[] => operands.map((operand) => spellCondition(operand, scope, least));
  const within = (): Scope => scopeWithin(resolve(operands[0], scope), scope);
  switch (expression.kind) {
    case 'or':
      return [conditions(OR).join(' OR '), OR];
    case 'and':
      return [conditions(AND).join(' AND '), AND];
    case 'not':
      if (operands[0].kind === 'isNull') return [`${spell(operands[0].operands[0], scope)} IS NOT NULL`, TEST];
      return [`NOT ${conditions(TEST)[0]}`, NOT];
    case 'isNull':
      return [`${value(0)} IS NULL`, TEST];
    case 'comparison':
      return [`${value(0)} ${expression.operator} ${value(1)}`, TEST];
    case 'matches':
      return [`${value(0)} MATCHES ${value(1)}`, TEST];
    case 'arithmetic': {
      const precedence = '+-'.includes(expression.operator) ? SUM : PRODUCT;
      return [`${value(0, precedence)} ${expression.operator} ${value(1, precedence + 1)}`, precedence];
    }
    case 'negate':
      return [`-${value(0, ATOM)}`, UNARY];
    case 'cast':
      return [`(${spellCastType(expression.type)})${value(0, ATOM)}`, UNARY];
    case 'conditional':
      return [`(${spellCondition(operands[0], scope)} ? ${value(1)} : ${value(2)})`, ATOM];
    case 'member': {
      const schema = schemaWithin(columnOf(resolve(operands[0], scope), scope).field);
      const members = expression.references.map((reference) => spellReference(reference, schema));
      return [`${value(0)}.${members.length === 1 ? members[0] : `(${members.join(', ')})`}`, ATOM];
    }
    case 'lookup':
      return [`${value(0)}#${value(1)}`, ATOM];
    case 'tuple':
      return [`(${spellList(operands, scope)})`, ATOM];
    case 'bag':
      return [`{${spellList(operands, scope)}}`, ATOM];
    case 'map':
      return [`[${operands.flatMap((_, at) => (at % 2 ? `${value(at - 1)}#${value(at)}` : [])).join(', ')}]`, ATOM];
    case 'call':
      return [`${(expression as PlainCall).spelling ?? expression.name}(${spellList(operands, scope)})`, ATOM];
    case 'bagFilter':
      return [`FILTER ${value(0)} BY ${spellCondition(expression.condition, within())}`, ATOM];
    case 'bagOrder':
      return [`ORDER ${value(0)} BY ${spellSortKeys(expression.keys, within())}`, ATOM];
    case 'bagForeach':
      return [`FOREACH ${value(0)} GENERATE ${spellItems(expression.items, within())}`, ATOM];
    case 'bagDistinct':
      return [`DISTINCT ${value(0)}`, ATOM];
    case 'bagLimit':
      return [`LIMIT ${value(0)} ${spellCount(operands[1], scope)}`, ATOM];
    case 'bagCross':
      return [`CROSS ${spellList(operands, scope)}`, ATOM];
    default:
      throw new Error(`Pig has no ${expression.kind} expression.`);
  }
}

function spellLeaf(leaf: ExpressionOf<'field' | 'range' | 'literal' | 'constant' | 'scalar'>, scope: Scope): Spelled {
  switch (leaf.kind) {
    case 'field': {
      const text = spellReference(leaf.reference, scope.schema);
      // Within a nested FOREACH, Pig takes the name of a relation for that relation.
      const isHidden = scope.enclosing && (scope.environment as PrintedEnvironment).aliases.has(text);
      return [isHidden && typeof leaf.reference === 'number' ? `$${leaf.reference}` : text, ATOM];
    }
    case 'range':
      return [leaf.from ? `$${leaf.from} ..` : '*', ATOM];
    case 'literal': {
      const text = spellLiteral(leaf);
      return [text, text.startsWith('-') ? UNARY : ATOM];
    }
    case 'scalar': {
      const { alias, schema } = leaf.relation as Printed;
      return [`${alias}.${spellReference(leaf.reference, schema)}`, ATOM];
    }
    case 'constant':
      throw new Error('Pig has no constant expression.');
  }
}
