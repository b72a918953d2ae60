import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { limitExceeded } from '../errors/limits.ts';
import type { MappedText } from '../errors/mapped-text.ts';
import { asNestingError } from '../errors/parse-text.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { collect } from '../io/waiting.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import type { Action } from './actions.ts';
import { type CommandOptions, PARAMETER_FLAGS, parametersOf, readOptions } from './command-options.ts';
import { compileStatement } from './compile-statements.ts';
import { defineMacro, expandMacro } from './expand-macro.ts';
import type { Parameters } from './parameters.ts';
import { requirePermission } from './permissions.ts';
import { preprocess } from './preprocess.ts';
import { readText } from './read-text.ts';
import { Scope } from './scope.ts';
import { type Located, parseScript, type Statement, type StatementOf } from './syntax.ts';

export interface Context {
  readonly scope: Scope;
  readonly parameters: Parameters;
  /** The macros and files that are being read, outermost first. */
  readonly within: readonly string[];
  /** Makes each statement print itself, once macros and imports have given theirs. */
  readonly onlyExpands?: boolean;
}

/** A call costs this much even if it expands to nothing, so that the limit on text bounds the number of calls too. */
const LEAST_EXPANSION = 200;
const EXPLAIN_FLAGS = [...PARAMETER_FLAGS, '-script', '-out', '-brief', '-dot'];

/** Turns a script into its actions, in order, each with the whole plan behind it. This reads no data. */
export async function* compileText(text: MappedText, context: Context): AsyncGenerator<Action> {
  yield* context.scope.session.warnings.splice(0);
  try {
    yield* compileAll(parseScript(await preprocess(text, context.parameters), context.scope.session.limits), context);
  } catch (error) {
    throw asNestingError(error, text);
  }
}

async function* compileAll(statements: readonly Statement[], context: Context): AsyncGenerator<Action> {
  const { scope } = context;
  for (const statement of statements) if (statement.kind === 'macro') defineMacro(statement, scope);
  for (const written of statements) {
    scope.session.signal?.throwIfAborted();
    if (written.kind === 'macro') continue;
    if (written.kind === 'macroCall') {
      yield* callMacro(written, context);
      continue;
    }
    if (context.onlyExpands && written.kind !== 'import') {
      // A SET may say where imports are.
      if (written.kind === 'set') await collect(compileStatement(written, scope));
      yield { kind: 'print', text: `${written.spelling.trimEnd().replace(/;?$/, ';')}\n`, at: written.at };
      continue;
    }
    const statement = scope.session.values.fill(written);
    switch (statement.kind) {
      case 'import':
        yield* importFile(statement, context);
        break;
      case 'exec':
      case 'run':
        yield* startScript(statement, context);
        break;
      case 'explain':
      case 'illustrate':
        yield* inspect(statement, context);
        break;
      default:
        yield* compileStatement(statement, scope);
    }
  }
}

async function* callMacro(call: StatementOf<'macroCall'>, context: Context): AsyncGenerator<Action> {
  const { session } = context.scope;
  const name = session.values.fillText(call.name, call.at);
  const macro = `the macro ${quote(name)}`;
  // Nothing could end the recursion, as Pig Latin has no conditional statement.
  if (context.within.includes(macro)) throw new PigpipeError('LIMIT_EXCEEDED', `${macro} calls itself.`, call);
  const inner = enter(macro, call.at, context);
  const { statements, length } = await expandMacro({ ...call, name }, context.scope, context.parameters);
  countExpansion(length, call.at, context);
  yield* compileAll(statements, inner);
}

async function* importFile({ path, at }: StatementOf<'import'>, context: Context): AsyncGenerator<Action> {
  yield { kind: 'pause', at };
  const { session, imported } = context.scope;
  const searched = session.properties['pig.import.search.path']?.split(',') ?? [];
  const directories = isAbsolute(path) ? [] : [...searched.map((each) => each.trim()), dirname(at.source.name)];
  const candidates = [path, ...directories.map((directory) => join(directory, path))];
  const file = candidates.map((each) => session.resolve(each)).find(existsSync) ?? session.resolve(path);
  if (imported.has(resolve(file))) return;
  imported.add(resolve(file));
  const text = await readText(file, session, at);
  countExpansion(text.text.length, at, context);
  yield* compileText(text, enter(quote(file), at, context));
}

async function* startScript(
  { kind, words, at }: StatementOf<'exec' | 'run'>,
  context: Context,
): AsyncGenerator<Action> {
  const options = readOptions(words, PARAMETER_FLAGS);
  if (!options.operand && (kind === 'run' || words.length > 0)) {
    throw new PigpipeError('SYNTAX', `${kind} needs the path of a script.`, { at });
  }
  if (kind === 'exec') yield { kind: 'flush', at };
  if (!options.operand) return;
  const scope = kind === 'run' ? context.scope : new Scope(context.scope.session);
  yield* compileFile(options.operand, options, { ...context, scope });
  if (kind === 'exec') yield { kind: 'flush', at };
}

async function* inspect(statement: StatementOf<'explain' | 'illustrate'>, context: Context): AsyncGenerator<Action> {
  const { kind, words, at } = statement;
  const { session } = context.scope;
  const options = readOptions(words, kind === 'explain' ? EXPLAIN_FLAGS : [...PARAMETER_FLAGS, '-script']);
  const [script] = options.flags.get('-script') ?? [];
  const scope = script ? new Scope(session) : context.scope;
  const actions = script ? await collect(compileFile(script, options, { ...context, scope })) : [];
  const outputs = actions.flatMap((action) => (action.kind === 'store' || action.kind === 'dump' ? [action.plan] : []));
  const name = options.operand?.text === '@' ? undefined : options.operand?.text;
  const plans: PlanNode[] =
    options.operand || outputs.length === 0 ? [scope.lookUp({ name, at: options.operand?.at ?? at })] : outputs;
  if (kind === 'illustrate') return yield* plans.map((plan): Action => ({ kind, plan, at }));
  const [out] = options.flags.get('-out') ?? [];
  if (out) requirePermission(session.allowed, 'files', 'EXPLAIN -out', out.at);
  yield { kind, plans, asDot: options.flags.has('-dot'), path: out && session.resolve(out.text), at };
}

async function* compileFile({ text, at }: Located, options: CommandOptions, context: Context): AsyncGenerator<Action> {
  const { session } = context.scope;
  requirePermission(session.allowed, 'files', 'starting another script', at);
  yield { kind: 'pause', at };
  const path = session.resolve(text);
  const parameters = await parametersOf(options, context.parameters, session);
  const script = await readText(path, session, at);
  countExpansion(script.text.length, at, context);
  yield* compileText(script, enter(quote(path), at, { ...context, parameters }));
}

function countExpansion(length: number, at: SourceSpan, { scope: { session }, parameters }: Context): void {
  session.expandedCharacters += Math.max(length, LEAST_EXPANSION);
  parameters.requireExpandable(session.expandedCharacters, at);
}

function enter(name: string, at: SourceSpan, context: Context): Context {
  const { limits } = context.scope.session;
  if (context.within.length < limits.scriptDepth) return { ...context, within: [...context.within, name] };
  const problem = `${name} is within too many other macros and scripts`;
  throw limitExceeded(limits, 'scriptDepth', problem, { hint: 'Does one of them start itself?', at });
}
