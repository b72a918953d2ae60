import type { MappedText } from '../errors/mapped-text.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { plansOf } from '../latin/actions.ts';
import type { BoundValue } from '../latin/bound-values.ts';
import { type Context, compileText } from '../latin/compile-script.ts';
import { UndefinedParameter } from '../latin/parameters.ts';
import { preprocess } from '../latin/preprocess.ts';
import { scriptText } from '../latin/read-text.ts';
import type { Scope } from '../latin/scope.ts';
import type { Columns } from '../relation/column-types.ts';
import { Relation } from '../relation/relation.ts';
import type { RunStatistics } from '../runtime/statistics.ts';
import { checkPlans } from './check-plans.ts';
import { checkScriptRunOptions, type ScriptOptions } from './compile-options.ts';
import { boundValuesOf } from './parameter-values.ts';
import { runActions, sharing } from './run-actions.ts';
import type { Script, ScriptParameters, ScriptRunOptions, ScriptRuns } from './script.ts';
import { startContext } from './start-context.ts';

const DECLARED_BY_COMMAND = /%(declare|default)\s+\w+\s+`/i;

/** Each run compiles the text afresh, since parameters, imports and commands in back-ticks all shape it. */
export class CompiledScript implements Script {
  readonly #text: MappedText;
  readonly #options: ScriptOptions;
  readonly #values: ReadonlyMap<string, BoundValue>;
  /** Kept so that the relations of one script share their steps. */
  #aliases: Promise<Scope> | undefined;

  private constructor(text: MappedText, options: ScriptOptions, values: ReadonlyMap<string, BoundValue>) {
    this.#text = text;
    this.#options = options;
    this.#values = values;
  }

  static async of(text: string, options: ScriptOptions): Promise<CompiledScript> {
    const script = new CompiledScript(scriptText(options.name ?? 'script', text), options, new Map());
    const { pastedParameters = [], parameterFiles = [] } = options;
    if (pastedParameters.length + parameterFiles.length > 0 || DECLARED_BY_COMMAND.test(text)) return script;
    try {
      for await (const { kind } of compileText(script.#text, await script.#start())) if (kind === 'pause') break;
    } catch (error) {
      if (!(error instanceof UndefinedParameter)) throw error;
    }
    return script;
  }

  bind(parameters: ScriptParameters): Script;
  bind(sets: readonly ScriptParameters[]): ScriptRuns;
  bind(given: ScriptParameters | readonly ScriptParameters[]): Script | ScriptRuns {
    if (!Array.isArray(given)) return this.#with(given as ScriptParameters);
    const scripts = given.map((parameters) => this.#with(parameters));
    return {
      async run(options = {}) {
        const runs: RunStatistics[] = [];
        await sharing(options, async (shared) => {
          for (const script of scripts) runs.push(await script.run(shared));
        });
        return runs;
      },
    };
  }

  async run(options: ScriptRunOptions = {}): Promise<RunStatistics> {
    checkScriptRunOptions(options);
    const limits = { ...this.#options.limits, ...options.limits };
    const context = await this.#start({ ...options, limits });
    return sharing({ ...options, limits }, (shared) =>
      runActions(compileText(this.#text, context), context.scope.session.jobProperties, shared),
    );
  }

  async relation<C extends Columns>(alias: string): Promise<Relation<C>> {
    this.#aliases ??= this.#compile().then(
      ({ scope }) => scope,
      (error) => {
        this.#aliases = undefined;
        throw error;
      },
    );
    return new Relation((await this.#aliases).lookUp({ name: alias }));
  }

  async check(): Promise<void> {
    await checkPlans((await this.#compile()).plans, this.#options);
  }

  async substituted(): Promise<string> {
    this.#requireText();
    return (await preprocess(this.#text, (await this.#start()).parameters)).text;
  }

  async expanded(): Promise<string | undefined> {
    this.#requireText();
    const context = { ...(await this.#start()), onlyExpands: true };
    let text = '';
    for await (const action of compileText(this.#text, context)) if (action.kind === 'print') text += action.text;
    return context.scope.expansions.size > 0 ? text : undefined;
  }

  #requireText(): void {
    if (this.#values.size === 0) return;
    throw new PigpipeError('INVALID_ARGUMENT', 'bound values are not text, so they cannot be pasted in.');
  }

  #with(parameters: ScriptParameters): CompiledScript {
    return new CompiledScript(this.#text, this.#options, new Map([...this.#values, ...boundValuesOf(parameters)]));
  }

  /** Goes through the script without doing what it says. */
  async #compile(): Promise<{ scope: Scope; plans: ReturnType<typeof plansOf> }> {
    const context = await this.#start();
    const { scope } = context;
    const plans = [];
    for await (const action of compileText(this.#text, context)) plans.push(...plansOf(action));
    Object.assign(scope.session.jobProperties, scope.session.properties);
    return { scope, plans };
  }

  #start(options: ScriptRunOptions = {}): Promise<Context> {
    return startContext(this.#options, options, this.#values);
  }
}
