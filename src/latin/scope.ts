import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import type { Session } from './session.ts';
import type { AliasSyntax, CommandSyntax, FormatCall, StatementOf } from './syntax.ts';

/** What the latest relation is called if it has no alias. */
export const UNNAMED = '@';

/** The names that a script has defined so far. `run` shares them, and `exec` starts afresh. */
export class Scope {
  readonly session: Session;
  readonly functions = new Map<string, FormatCall>();
  readonly commands = new Map<string, CommandSyntax>();
  readonly macros = new Map<string, StatementOf<'macro'>>();
  /** How often each macro has been expanded. */
  readonly expansions = new Map<string, number>();
  readonly imported = new Set<string>();
  #plans = new Map<string, PlanNode>();
  #latest = UNNAMED;

  constructor(session: Session) {
    this.session = session;
    for (const [alias, plan] of session.values.relations) this.assign(alias, plan);
  }

  get aliases(): string[] {
    return [...this.#plans.keys()].filter((alias) => alias !== UNNAMED);
  }

  assign(alias: string | undefined, plan: PlanNode): void {
    this.#latest = alias ?? UNNAMED;
    this.#plans.set(this.#latest, plan);
  }

  /** Gives the means to undo the assignments and the SETs that follow. */
  checkpoint(): () => void {
    const { properties } = this.session;
    const saved = { plans: this.#plans, latest: this.#latest, properties: { ...properties } };
    this.#plans = new Map(saved.plans);
    return () => {
      [this.#plans, this.#latest] = [saved.plans, saved.latest];
      for (const name of Object.keys(properties)) delete properties[name];
      Object.assign(properties, saved.properties);
    };
  }

  nameOf({ name }: Pick<AliasSyntax, 'name'>): string {
    return name ?? this.#latest;
  }

  find(name: string): PlanNode | undefined {
    return this.#plans.get(name);
  }

  lookUp(alias: Partial<AliasSyntax>): PlanNode {
    const name = this.nameOf(alias);
    const plan = this.find(name);
    if (plan) return plan;
    throw new PigpipeError('BAD_NAME', `no alias ${quote(name)}.${didYouMean(name, this.aliases)}`, { at: alias.at });
  }

  /** The function behind a name that DEFINE may have given. As in Pig, it has the arguments of the DEFINE alone. */
  defined(call: FormatCall): FormatCall {
    return { ...(this.functions.get(call.name) ?? call), at: call.at };
  }
}
