import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { SourceText } from '../errors/source-span.ts';
import { type NamedFormat, sinkOf, sourceOf } from '../plan/formats/format-reference.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import { formatInScript } from './storage-functions.ts';
import { type AliasSyntax, parseScript, type RelationSyntax } from './syntax.ts';

/** Something that a script does, as opposed to a relation that it defines. */
export type Action =
  | { readonly kind: 'store'; readonly plan: PlanNode; readonly path: string; readonly format: NamedFormat }
  | { readonly kind: 'dump' | 'describe'; readonly plan: PlanNode; readonly alias: string };

/** Turns a script into its actions, in order, each with the whole plan behind it. This does no I/O. */
export function compileStatements(source: SourceText): Action[] {
  const scope = new Scope();
  const actions: Action[] = [];
  for (const statement of parseScript(source)) {
    const plan = scope.planOf(statement.relation);
    if (statement.kind === 'assign') {
      scope.assign(statement.alias, plan);
    } else if (statement.kind === 'store') {
      const format = formatInScript(statement.path, statement.using);
      // Making the format finds a bad delimiter before any job has run.
      sinkOf(format);
      actions.push({ kind: 'store', plan, path: statement.path, format });
    } else {
      actions.push({ kind: statement.kind, plan, alias: scope.nameOf(statement.relation) });
    }
  }
  return actions;
}

class Scope {
  readonly #plans = new Map<string, PlanNode>();
  #latest = '@';

  assign(alias: string | undefined, plan: PlanNode): void {
    this.#latest = alias ?? '@';
    this.#plans.set(this.#latest, plan);
  }

  nameOf({ name }: AliasSyntax): string {
    return name ?? this.#latest;
  }

  planOf(relation: RelationSyntax): PlanNode {
    if (relation.kind === 'alias') return this.#lookUp(relation);
    if (relation.kind !== 'load') {
      const { input, ...step } = relation;
      return { ...step, inputs: [this.planOf(input)] };
    }
    const { path, schema, at } = relation;
    const using = formatInScript(path, relation.using);
    sourceOf(using);
    return { kind: 'load', inputs: [], location: { kind: 'paths', paths: [path] }, using, schema, at };
  }

  #lookUp(alias: AliasSyntax): PlanNode {
    const name = this.nameOf(alias);
    const plan = this.#plans.get(name);
    if (plan) return plan;
    throw new PigpipeError('BAD_NAME', `no alias ${quote(name)}.${didYouMean(name, [...this.#plans.keys()])}`, {
      at: alias.at,
    });
  }
}
