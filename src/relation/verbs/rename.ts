import type { Step } from '../../plan/logical-plan.ts';
import { checkName, isObjectLiteral, refuse } from '../arguments.ts';
import { referenceOf } from '../column-range.ts';
import type { Columns, Settled } from '../column-types.ts';

export type NewNames<C, Given> = { readonly [Name in keyof Given]: Name extends keyof C ? string : 'no such column' };

export type Renamed<C, Given> = string extends Given[keyof Given]
  ? Columns
  : Settled<{ [Name in keyof C as Name extends keyof Given ? Given[Name] & string : Name]: C[Name] }>;

export function renameStep(names: unknown): Step {
  if (!isObjectLiteral(names)) refuse("rename takes an object of new names, as in { ts: 'time' }.");
  return { kind: 'rename', names: Object.entries(names).map(([from, to]) => [referenceOf(from), checkName(to)]) };
}
