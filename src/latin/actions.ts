import type { SourceSpan } from '../errors/source-span.ts';
import type { WarningKind } from '../errors/warnings.ts';
import type { Reference } from '../expressions/expression.ts';
import type { FormatReference } from '../plan/formats/format-reference.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import type { Sink } from '../sinks/sink.ts';
import type { FileOperation } from './file-commands.ts';
import type { Located } from './syntax.ts';

/** Something that a script does, as opposed to a relation that it defines. */
export type Action = { readonly at: SourceSpan } & (
  | {
      readonly kind: 'store';
      readonly plan: PlanNode;
      readonly path: string;
      readonly format: FormatReference<Sink>;
      readonly partitionBy?: readonly Reference[];
    }
  | { readonly kind: 'illustrate'; readonly plan: PlanNode }
  | { readonly kind: 'dump' | 'describe'; readonly plan: PlanNode; readonly alias: string; readonly nested?: Located }
  /** Without a path, this prints. */
  | { readonly kind: 'explain'; readonly plans: readonly PlanNode[]; readonly asDot: boolean; readonly path?: string }
  | { readonly kind: 'set'; readonly name: string; readonly value: string }
  | { readonly kind: 'print'; readonly text: string }
  | { readonly kind: 'warn'; readonly of: WarningKind; readonly message: string }
  | ({ readonly kind: 'file' } & FileOperation)
  | { readonly kind: 'sh'; readonly command: string; readonly directory: string }
  /** The STOREs before this finish before those after it start. */
  | { readonly kind: 'flush' }
  /** The next statement reads a file of code, which an action so far may have to make first. */
  | { readonly kind: 'pause' }
);

export type ActionOf<Kind extends Action['kind']> = Action & { readonly kind: Kind };

export function plansOf(action: Action): readonly PlanNode[] {
  return 'plans' in action ? action.plans : 'plan' in action ? [action.plan] : [];
}
