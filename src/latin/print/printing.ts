import type { Scope } from '../../expressions/resolve/scope.ts';
import type { Binding } from '../../plan/bind.ts';
import type { PlanNode } from '../../plan/logical-plan.ts';
import type { Target } from './foreach.ts';
import type { Printed, ScriptWriter } from './script-writer.ts';

/** What the printing of one node of a plan has to go on. */
export interface Printing {
  readonly writer: ScriptWriter;
  readonly binding: Binding;
  readonly inputs: readonly Printed[];
  /** For each input, resolves names as the plan means them. Its scalars point at printed relations. */
  readonly scopes: readonly Scope[];
  readonly target: Target;
  /** Whether anything else reads a node. */
  isShared(node: PlanNode): boolean;
}
