// Expressions for people to read. They look like Pig Latin, but no parser is meant to take them.
import type { Field, Schema } from 'apache-arrow';
import { decodeBoxed } from '../../columns/boxed.ts';
import { compileExpression } from '../../expressions/compile-expression.ts';
import type { Expression, ExpressionOf, GenerateItem, Reference, SortKey } from '../../expressions/expression.ts';
import { COUNT_ROWS_OR_VALUES } from '../../expressions/resolve/calls.ts';
import { schemaWithin } from '../../expressions/resolve/scope.ts';
import type { Scope } from '../../expressions/scope.ts';
import { printDatum } from '../../formats/text/print-datum.ts';
import { nameOf } from '../../schema/arrow-fields.ts';
import { typeOf } from '../../schema/declared-fields.ts';
import { dynamicField } from '../../schema/nested-fields.ts';
import { printType } from '../../schema/schema-text.ts';
import { fieldAt } from '../../schema/unknown-schema.ts';

export interface Names {
  /** What a resolved expression reads. Without it, references are shown as they were written. */
  readonly schema?: Schema;
  readonly enclosing?: Names;
  /** What to call the relation of a scalar; undefined if the scalar is a member after all. */
  labelOf(relation: object): string | undefined;
}

const [OR, AND, NOT, COMPARISON, SUM, PRODUCT, UNARY, ATOM] = [1, 2, 3, 4, 5, 6, 7, 8];

type Shown = readonly [text: string, precedence: number];

export function showExpression(expression: Expression, names: Names): string {
  return shown(expression, names)[0];
}

export function showList(expressions: readonly Expression[], names: Names): string {
  return expressions.map((expression) => showExpression(expression, names)).join(', ');
}

export function showKeys(keys: readonly SortKey[], names: Names): string {
  return keys
    .map(({ expression, descending }) => showExpression(expression, names) + (descending ? ' desc' : ''))
    .join(', ');
}

export function showItems(items: readonly GenerateItem[], names: Names): string {
  const showItem = ({ expression, flatten, as = [] }: GenerateItem): string => {
    const value = showExpression(expression, names);
    const given = as
      .map(({ name = '', type }) => (type && type.kind !== 'bytearray' ? `${name}: ${printType(type)}` : name))
      .join(', ');
    const alias = given === '' || given === value ? '' : ` as ${as.length > 1 ? `(${given})` : given}`;
    return (flatten && expression.kind !== 'range' ? `flatten(${value})` : value) + alias;
  };
  return items.map(showItem).join(', ');
}

export function showReference(reference: Reference, schema?: Schema): string {
  if (typeof reference === 'string') return reference;
  return (schema && nameOf(fieldAt(schema, reference))) ?? `$${reference}`;
}

export function showFunction({ name, phase }: ExpressionOf<'call'>): string {
  if (name === COUNT_ROWS_OR_VALUES) return 'count';
  return phase ? `${name}.${phase}` : name;
}

export function showText(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

function shown(expression: Expression, names: Names): Shown {
  if (!('operands' in expression)) return [showLeaf(expression, names), ATOM];
  const { operands } = expression;
  const part = (index: number, least = 0): string => {
    const [text, precedence] = shown(operands[index], names);
    return precedence < least ? `(${text})` : text;
  };
  const all = (least = 0): string[] => operands.map((_, index) => part(index, least));
  const infix = (operator: string, precedence: number, left = precedence): Shown => [
    `${part(0, left)} ${operator} ${part(1, precedence + 1)}`,
    precedence,
  ];
  const call = (name: string, ...more: string[]): Shown => [`${name}(${[all().join(', '), ...more].join(' ')})`, ATOM];
  switch (expression.kind) {
    case 'named':
      return shown(operands[0], names);
    case 'outer':
      return [`outer(${showExpression(operands[0], names.enclosing ?? names)})`, ATOM];
    case 'or':
      return [all(OR).join(' or '), OR];
    case 'and':
      return [all(AND).join(' and '), AND];
    case 'not':
      if (operands[0].kind === 'isNull') return [part(0).replace(/null$/, 'not null'), COMPARISON];
      return [`not ${part(0, UNARY)}`, NOT];
    case 'isNull':
      return [`${part(0, SUM)} is null`, COMPARISON];
    case 'comparison':
      return infix(expression.operator, COMPARISON, SUM);
    case 'matches':
      return infix('matches', COMPARISON, SUM);
    case 'arithmetic':
      return infix(expression.operator, '+-'.includes(expression.operator) ? SUM : PRODUCT);
    case 'negate':
      return [`-${part(0, ATOM)}`, UNARY];
    case 'cast':
      return [`(${printType(expression.type)})${part(0, UNARY)}`, UNARY];
    case 'coerce':
      return [`(${printType(typeOf(expression.field))})${part(0, UNARY)}`, UNARY];
    case 'conditional':
      return [`(${part(0)} ? ${part(1)} : ${part(2)})`, ATOM];
    case 'member': {
      const { schema } = within(operands[0], names);
      const members = expression.references.map((reference) => showReference(reference, schema));
      return [`${part(0, ATOM)}.${members.length === 1 ? members[0] : `(${members.join(', ')})`}`, ATOM];
    }
    case 'lookup':
      return [`${part(0, ATOM)}#${part(1, ATOM)}`, ATOM];
    case 'tuple':
      return call('');
    case 'bag':
      return [`{${all().join(', ')}}`, ATOM];
    case 'map':
      return [
        `[${all(ATOM)
          .map((text, index) => (index % 2 ? '#' : index ? ', ' : '') + text)
          .join('')}]`,
        ATOM,
      ];
    case 'call':
      return call(showFunction(expression));
    case 'bagFilter':
      return call('filter', 'by', showExpression(expression.condition, within(operands[0], names)));
    case 'bagOrder':
      return call('order', 'by', showKeys(expression.keys, within(operands[0], names)));
    case 'bagForeach':
      return call('foreach', 'generate', showItems(expression.items, within(operands[0], names)));
    case 'bagDistinct':
      return call('distinct');
    case 'bagLimit':
      return call('limit');
    case 'bagCross':
      return call('cross');
  }
}

function showLeaf(leaf: ExpressionOf<'field' | 'range' | 'literal' | 'constant' | 'scalar'>, names: Names): string {
  const field = (reference: Reference | undefined): string =>
    reference === undefined ? '' : showReference(reference, names.schema);
  switch (leaf.kind) {
    case 'field':
      return field(leaf.reference);
    case 'range': {
      const range = leaf.from === undefined && leaf.to === undefined ? '*' : `${field(leaf.from)}..${field(leaf.to)}`;
      return leaf.except?.length ? `${range} except (${leaf.except.map(field).join(', ')})` : range;
    }
    case 'literal':
      return showValue(leaf.text, leaf.type);
    case 'constant': {
      const boxed = leaf.encoded === null ? null : decodeBoxed(leaf.encoded);
      return showValue(boxed && printDatum(boxed, dynamicField()), boxed?.kind);
    }
    case 'scalar':
      return `${names.labelOf(leaf.relation) ?? leaf.name}.${(leaf.field && nameOf(leaf.field)) ?? showReference(leaf.reference)}`;
  }
}

function showValue(text: string | null, kind: string | undefined): string {
  if (text === null) return 'null';
  return kind === 'chararray' || kind === 'bytearray' || kind === 'datetime' ? showText(text) : text;
}

function within(holder: Expression, names: Names): Names {
  const scope = scopeOf(names);
  const field: Field | undefined = scope && compileExpression(holder, scope).field;
  return { schema: field && schemaWithin(field), enclosing: names, labelOf: names.labelOf };
}

function scopeOf({ schema, enclosing }: Names): Scope | undefined {
  const outer = enclosing && scopeOf(enclosing);
  return schema && outer ? { schema, enclosing: outer } : schema;
}
