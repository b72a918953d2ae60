import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Columns } from './column-types.ts';
import { Expr } from './expr.ts';

/** What a builder callback is given: the columns and nothing else, so that any name is safe. */
export type Fields<C extends Columns> = { readonly [Name in keyof C]: Expr<C[Name]> };

/** `$0`, `$1` and so on are positions. */
export function fieldNamed(name: string): Expression {
  return { kind: 'field', reference: /^\$\d{1,9}$/.test(name) ? Number(name.slice(1)) : name };
}

/** The names are not known until the job is planned, so this answers to any. */
export function fieldsOfRow<C extends Columns>(): Fields<C> {
  return new Proxy(Object.create(null), {
    get: (_, name) => (typeof name === 'string' ? new Expr(fieldNamed(name)) : undefined),
    ownKeys() {
      throw new PigpipeError('INVALID_ARGUMENT', 'a row cannot be spread. Name each of the columns that you want.');
    },
  });
}
