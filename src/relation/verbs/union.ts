import type { Step } from '../../plan/logical-plan.ts';
import { checkOptions } from '../arguments.ts';
import type { MergedByName, Settled } from '../column-types.ts';

export interface UnionOptions<ByName = boolean> {
  /** Matches columns by name, with nulls where an input lacks one. Otherwise they are matched by position. */
  readonly byName?: ByName;
}

/** By position, the names are those of the first input. */
export type United<All extends readonly unknown[], ByName, Found = MergedByName<All>> = Settled<
  [ByName] extends [true] ? Found : { [Name in keyof All[0]]: Found[Name & keyof Found] }
>;

export function unionStep(options: UnionOptions): Step {
  checkOptions('union', options, ['byName']);
  return { kind: 'union', byName: Boolean(options.byName) };
}
