import type { PlanNode } from '../plan/logical-plan.ts';
import { compileStep } from './compile-relation.ts';
import { Scope } from './scope.ts';
import { Session, type SessionOptions } from './session.ts';
import { parseSteps } from './syntax.ts';

/** Checks statements without aliases, and gives the means to put them after any plan. */
export function planOfSteps(text: string, options: SessionOptions): (input: PlanNode) => PlanNode {
  const scope = new Scope(new Session(options));
  const steps = parseSteps(text, scope.session.limits).map((syntax) => {
    const step = compileStep(syntax, [syntax.kind === 'group' ? 'rows' : undefined], scope);
    return { ...step, at: syntax.at, parallel: syntax.parallel };
  });
  return (plan) => steps.reduce<PlanNode>((input, step) => ({ ...step, inputs: [input] }), plan);
}
