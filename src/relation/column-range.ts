import type { Expression, Reference } from '../expressions/expression.ts';
import { checkName, checkOptions, refuse } from './arguments.ts';

/** Several columns, wherever a list of columns, keys or arguments is wanted. */
export class ColumnRange<Bound extends string = string, Excluded extends string = string> {
  /** Only for the type checker. */
  declare readonly range: { bounds: Bound; except: Excluded };
  /** @internal */
  readonly node: Expression;

  /** @internal */
  constructor(node: Expression) {
    this.node = node;
  }
}

/** Pig's `from .. to`. An end that is left out is the row's own, so `columns()` is `*`. */
export function columns<
  const From extends string = never,
  const To extends string = never,
  const Excluded extends string = never,
>(
  options: { readonly from?: From; readonly to?: To; readonly except?: readonly Excluded[] } = {},
): NoInfer<ColumnRange<From | To, Excluded>> {
  checkOptions('columns', options, ['from', 'to', 'except']);
  if (!Array.isArray(options.except ?? [])) refuse('"except" is a list of names.');
  const [from, to] = [options.from, options.to].map((name) => (name === undefined ? name : referenceOf(name)));
  return new ColumnRange({ kind: 'range', from, to, except: options.except?.map(referenceOf) });
}

/** `$0`, `$1` and so on are positions. */
export function referenceOf(name: string): Reference {
  return /^\$\d{1,9}$/.test(checkName(name)) ? Number(name.slice(1)) : name;
}
