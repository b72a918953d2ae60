import type { Schema } from 'apache-arrow';

/** What an expression reads: a relation's rows, or within a nested operation a bag's tuples and the row that holds it. */
export type Scope = Schema | { readonly schema: Schema; readonly enclosing: Scope };

export function schemaOfScope(scope: Scope): Schema {
  return 'enclosing' in scope ? scope.schema : scope;
}

export function enclosingOf(scope: Scope): Scope {
  if ('enclosing' in scope) return scope.enclosing;
  throw new Error('Only a nested operation has an enclosing row.');
}
