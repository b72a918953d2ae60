import { type Field, Schema } from 'apache-arrow';
import { kindOf, nameOf } from '../../schema/arrow-fields.ts';
import { fieldsAnswering, findField, noField } from '../../schema/find-field.ts';
import { elementOf, schemaOfTuple } from '../../schema/nested-fields.ts';
import { isUnknown, unknownSchema } from '../../schema/unknown-schema.ts';
import type { Expression, ExpressionOf } from '../expression.ts';

/** What all the expressions of a plan have in common. */
export interface Environment {
  /** What stands for a scalar's relation once it is bound. */
  relationOf(relation: object): { readonly node: object; readonly schema: Schema };
  /** The time that `CurrentTime()` gives throughout a run, in milliseconds. */
  readonly startedAt: number;
}

/** The names that an expression can use. */
export interface Scope {
  readonly schema: Schema;
  /** The aliases of a nested block, resolved. They hide fields. */
  readonly definitions?: ReadonlyMap<string, Expression>;
  /** Within a nested operation: the row that holds the bag. */
  readonly enclosing?: Scope;
  readonly environment: Environment;
}

/** Whether `name` is all of a field's name, or what follows some of its prefixes. */
export function answersTo(fieldName: string, name: string): boolean {
  return fieldName === name || fieldName.endsWith(`::${name}`);
}

export function isInScope(name: string, scope: Scope | undefined): boolean {
  if (!scope) return false;
  return scope.definitions?.has(name) || hasField(scope.schema, name) || isInScope(name, scope.enclosing);
}

/** The nearest meaning wins: an alias of the block, a field of the row, and then the same for the enclosing row. */
export function lookUp(field: ExpressionOf<'field'>, scope: Scope): Expression {
  const { reference, at } = field;
  const { schema, definitions, enclosing } = scope;
  if (typeof reference === 'string') {
    const definition = definitions?.get(reference);
    if (definition) return definition;
    if (!hasField(schema, reference) && (enclosing || definitions?.size)) {
      if (enclosing && isInScope(reference, enclosing)) {
        return { kind: 'outer', operands: [lookUp(field, enclosing)], at };
      }
      if (!isUnknown(schema)) throw noField(reference, namesIn(scope), at);
    }
  }
  return { ...field, reference: findField(schema, reference, at) };
}

/** The members of a tuple, or of a bag's tuples. Those of a bytearray are known by position only. */
export function schemaWithin(field: Field): Schema {
  const kind = kindOf(field);
  if (kind === 'bytearray') return unknownSchema();
  if (kind === 'tuple') return schemaOfTuple(field);
  return kind === 'bag' ? schemaOfTuple(elementOf(field)) : new Schema();
}

export function namesOf(schema: Schema): string[] {
  return isUnknown(schema) ? [] : schema.fields.flatMap((field) => nameOf(field) ?? []);
}

function hasField(schema: Schema, name: string): boolean {
  return !isUnknown(schema) && fieldsAnswering(schema, name).length > 0;
}

function namesIn({ schema, definitions, enclosing }: Scope): string[] {
  return [...new Set([...namesOf(schema), ...(definitions?.keys() ?? []), ...(enclosing ? namesIn(enclosing) : [])])];
}
