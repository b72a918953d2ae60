import type { Step } from '../../plan/logical-plan.ts';
import { refuse } from '../arguments.ts';
import type { KnownNames, Settled, Without } from '../column-types.ts';
import { isCallback } from '../fields.ts';
import { foreachItems } from './foreach.ts';

export type Extended<C, Added> = Settled<Without<C, KnownNames<Added>> & Added>;

export function extendStep(generate: unknown): Step {
  if (!isCallback(generate)) refuse('extend takes a callback, as in (r) => ({ seconds: r.ms.div(1000) }).');
  return { kind: 'extend', items: foreachItems([generate], 'row') };
}
