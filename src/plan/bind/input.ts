import type { Scope } from '../../expressions/resolve/scope.ts';
import type { BoundNode } from '../bound-plan.ts';
import type { Labels } from '../logical-plan.ts';

/** An input of the step that is being bound. */
export interface BoundInput {
  readonly node: BoundNode;
  readonly scope: Scope;
}

/** For the node that does a step's work, where the step becomes several. */
export function labelsOf({ alias, at, parallel }: Labels): Labels {
  return { alias, at, parallel };
}
