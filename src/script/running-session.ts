import { unlessAborted } from '../io/waiting.ts';
import type { Action } from '../latin/actions.ts';
import { type Context, compileText } from '../latin/compile-script.ts';
import { scriptText } from '../latin/read-text.ts';
import { isUnfinished } from '../latin/syntax.ts';
import type { Columns } from '../relation/column-types.ts';
import { planOf, Relation } from '../relation/relation.ts';
import type { RunStatistics } from '../runtime/statistics.ts';
import { checkPlans } from './check-plans.ts';
import { checkCompileOptions, checkScriptRunOptions, type ScriptOptions } from './compile-options.ts';
import { withProperties } from './properties.ts';
import { runActions, sharing } from './run-actions.ts';
import type { AnyRelation, ScriptRunOptions } from './script.ts';
import type { ScriptSession } from './session.ts';
import { startContext } from './start-context.ts';

export class RunningSession implements ScriptSession {
  readonly isUnfinished = isUnfinished;
  readonly #context: Context;
  readonly #options: ScriptOptions;
  #lastRun: Promise<unknown> = Promise.resolve();

  private constructor(context: Context, options: ScriptOptions) {
    this.#context = context;
    this.#options = options;
  }

  static async start(options: ScriptOptions): Promise<RunningSession> {
    return new RunningSession(await startContext(options), options);
  }

  get aliases(): string[] {
    return this.#context.scope.aliases;
  }

  get functions(): string[] {
    const { functions, macros, session } = this.#context.scope;
    return [...functions.keys(), ...macros.keys(), ...session.registered.keys()];
  }

  relation<C extends Columns>(alias: string): Relation<C> {
    return new Relation(this.#context.scope.lookUp({ name: alias }));
  }

  assign(alias: string, relation: AnyRelation): void {
    this.#context.scope.assign(alias, { ...planOf(relation), alias });
  }

  run(statements: string, options: ScriptRunOptions = {}): Promise<RunStatistics> {
    const run = this.#lastRun.then(() => this.#run(statements, options));
    this.#lastRun = run.catch(() => {});
    return run;
  }

  #run(statements: string, options: ScriptRunOptions): Promise<RunStatistics> {
    checkCompileOptions(statements, {});
    checkScriptRunOptions(options);
    const { session } = this.#context.scope;
    Object.assign(session, { signal: options.signal, stderr: options.stderr, expandedCharacters: 0 });
    const limits = { ...this.#options.limits, ...options.limits };
    return sharing({ ...options, limits }, (shared) =>
      runActions(this.#compile(statements, shared), session.jobProperties, shared),
    );
  }

  /** New aliases are checked at once, so that a mistake is reported at the statement that has it. */
  async *#compile(statements: string, options: ScriptRunOptions): AsyncGenerator<Action> {
    const { scope } = this.#context;
    const plans = () => scope.aliases.flatMap((alias) => scope.find(alias) ?? []);
    const known = new Set(plans());
    const undo = scope.checkpoint();
    try {
      yield* compileText(scriptText(this.#options.name ?? 'script', statements), this.#context);
      withProperties({}, scope.session.properties);
      const checking = checkPlans(
        plans().filter((plan) => !known.has(plan)),
        options,
      );
      await (options.signal ? unlessAborted(checking, options.signal) : checking);
    } catch (error) {
      undo();
      throw error;
    }
  }
}
