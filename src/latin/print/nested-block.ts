// In Pig an operation on a bag is a statement of a block. It reads a column or an alias, sorts only by fields, and
// cannot see the row around the bag.
import {
  type Expression,
  fieldNode,
  type GenerateItem,
  type NestedOperation,
  type Reference,
} from '../../expressions/expression.ts';
import { columnOf } from '../../expressions/resolve/column-of.ts';
import { type Definition, withDefinitions } from '../../expressions/resolve/definitions.ts';
import { resolve, scopeWithin } from '../../expressions/resolve/resolve-expression.ts';
import { isInScope, type Scope } from '../../expressions/resolve/scope.ts';
import { mapParts, positionsRead, rewrite } from '../../expressions/traverse.ts';
import { keptColumns } from '../../plan/projection.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { printForeach, withStar } from './foreach.ts';
import { call, literal } from './literals.ts';
import { nameItems } from './name-items.ts';
import { isAlias } from './names.ts';
import { isNestedOperation, type Place, plain, withoutNames } from './plain-expression.ts';
import { pigCannot } from './refuse.ts';
import type { Printed, ScriptWriter } from './script-writer.ts';

type Reading = Extract<NestedOperation, { kind: 'bagFilter' | 'bagOrder' | 'bagForeach' }>;

export class NestedBlock implements Place {
  readonly writer: ScriptWriter;
  readonly definitions: Definition[] = [];
  /** Gains a column for each value that the block cannot compute. */
  input: Printed;
  readonly #aliases = new Map<NestedOperation, Expression>();

  constructor(writer: ScriptWriter, input: Printed) {
    this.writer = writer;
    this.input = input;
  }

  get scope(): Scope {
    return this.input.scope;
  }

  /** With the aliases so far. */
  get innerScope(): Scope {
    return withDefinitions(this.scope, this.definitions);
  }

  readonly define = (operation: NestedOperation, name?: string): Expression => {
    const alias = this.#aliases.get(operation) ?? this.#add(this.#plain(operation), name);
    this.#aliases.set(operation, alias);
    return alias;
  };

  #add(expression: Expression, wish?: string): Expression {
    const { names, aliases } = this.writer;
    const isFree = wish !== undefined && isAlias(wish) && !aliases.has(wish) && !isInScope(wish, this.innerScope);
    const name = isFree ? wish : names.next('bag');
    this.definitions.push({ name, expression });
    return fieldNode(name);
  }

  #plain(operation: NestedOperation): Expression {
    const [bag, count] = operation.operands;
    switch (operation.kind) {
      case 'bagDistinct':
        return { ...operation, operands: [this.#bag(bag)] };
      case 'bagCross':
        return { ...operation, operands: this.#apart(operation.operands.map((operand) => this.#bag(operand))) };
      case 'bagLimit': {
        if (positionsRead([count]).length > 0) {
          pigCannot('limit a bag by a value of its row', 'Use a constant or a scalar.', operation.at);
        }
        if (count.kind === 'literal' && count.text === '0') {
          // Pig fails on a LIMIT 0 after an ORDER.
          return { kind: 'bagFilter', operands: [this.#bag(bag)], condition: literal('boolean', 'false') };
        }
        // Pig's optimizer fails on an ORDER that a LIMIT shares with anything else.
        const sorted = withoutNames(bag);
        const name = bag.kind === 'named' ? bag.name : undefined;
        const own = sorted.kind === 'bagOrder' ? this.#add(this.#plain(sorted), name) : this.#bag(bag);
        return { ...operation, operands: [own, plain(count, this)] };
      }
      default:
        return this.#reading(operation, this.#bag(bag));
    }
  }

  /** Values of the enclosing row are crossed in, and sort keys generated, as further fields that are dropped again. */
  #reading(given: Reading, bag: Expression): Expression {
    const { schema } = this.#within(bag);
    const width = (): number =>
      isUnknown(schema)
        ? pigCannot('do this to a bag that has no schema', 'Give it one.', given.at)
        : schema.fields.length;
    const outers: Expression[] = [];
    const asField = (node: Expression, depth: number): Expression | undefined =>
      node.kind === 'outer' && depth === 0 ? fieldNode(width() + outers.push(node.operands[0]) - 1) : undefined;
    const operation = mapParts(given, (part, depth) => (depth === 1 ? rewrite(part, asField) : part)) as Reading;
    let source = bag;
    if (outers.length > 0) {
      const values = this.#column(call('TOBAG', call('TOTUPLE', ...outers)));
      source = this.#add({ kind: 'bagCross', operands: this.#apart([bag, values]) });
    }

    if (operation.kind === 'bagForeach') return this.#generate(source, operation.items);
    let result: Expression;
    if (operation.kind === 'bagFilter') {
      const condition = plain(operation.condition, { writer: this.writer, scope: this.#within(source) });
      result = { ...operation, operands: [source], condition };
    } else {
      const computed: GenerateItem[] = [];
      const keys = operation.keys.map((key) => {
        if (key.expression.kind === 'field' || key.expression.kind === 'range') return key;
        computed.push({ expression: key.expression, as: [{ name: this.writer.names.next('key') }] });
        return { ...key, expression: fieldNode(width() + outers.length + computed.length - 1) };
      });
      if (computed.length > 0) {
        source = this.#add(this.#generate(source, [...keptColumns(this.#within(source).schema), ...computed]));
      }
      result = { ...operation, operands: [source], keys };
    }
    return source === bag ? result : this.#generate(this.#add(result), keptColumns(schema));
  }

  #generate(bag: Expression, given: readonly GenerateItem[]): Expression {
    const { writer } = this;
    const scope = this.#within(bag);
    const values = given.map((item) => ({ ...item, expression: plain(item.expression, { writer, scope }) }));
    const items = withStar(nameItems(withoutRepeats(values), { scope, names: writer.names }), scope.schema);
    return { kind: 'bagForeach', operands: [bag], items };
  }

  #within(bag: Expression): Scope {
    const scope = this.innerScope;
    return scopeWithin(resolve(bag, scope), scope);
  }

  /** A column, an alias, or some fields of either. */
  #bag(bag: Expression): Expression {
    const isDirect = (value: Expression): boolean => value.kind === 'field' || isNestedOperation(value);
    const value = withoutNames(bag);
    const holder = value.kind === 'member' ? value.operands[0] : undefined;
    const isProjection =
      holder && isDirect(withoutNames(holder)) && kindOf(columnOf(holder, this.scope).field) === 'bag';
    return isDirect(value) || isProjection ? plain(bag, this) : this.#column(value);
  }

  /** Each input of a CROSS needs a name of its own, to put before those of its fields. */
  #apart(bags: readonly Expression[]): Expression[] {
    const references = bags.map((bag) => (bag.kind === 'field' ? bag.reference : undefined));
    return bags.map((bag, index) => {
      if (bag.kind !== 'field') return this.#add(bag);
      if (references.indexOf(bag.reference) === index) return bag;
      return this.#add({ kind: 'bagForeach', operands: [bag], items: [{ expression: { kind: 'range' } }] });
    });
  }

  #column(expression: Expression): Expression {
    const { schema } = this.input;
    if (isUnknown(schema)) pigCannot('do this to a bag in rows that have no schema', 'Give them one.', expression.at);
    const item = { expression, as: [{ name: this.writer.names.next('bag') }] };
    this.input = printForeach(this.writer, this.input, [...keptColumns(schema), item]);
    return fieldNode(schema.fields.length);
  }
}

/** Pig fails if a nested FOREACH gives one field twice, even under a cast. A bincond makes a new field of it. */
function withoutRepeats(items: readonly GenerateItem[]): GenerateItem[] {
  const referenceOf = (value: Expression): Reference | undefined =>
    value.kind === 'cast' ? referenceOf(value.operands[0]) : value.kind === 'field' ? value.reference : undefined;
  const references = items.map(({ expression }) => referenceOf(expression));
  return items.map((item, index) => {
    if (references[index] === undefined || references.indexOf(references[index]) === index) return item;
    const { expression: value } = item;
    return {
      ...item,
      expression: { kind: 'conditional', operands: [{ kind: 'isNull', operands: [value] }, value, value] },
    };
  });
}
