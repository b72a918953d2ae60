import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { otherwiseCondition } from '../plan/split.ts';
import type { Action } from './actions.ts';
import { compileRelation } from './compile-relation.ts';
import { storerOf } from './compile-storage.ts';
import { compileFileCommand } from './file-commands.ts';
import { link } from './link-expressions.ts';
import { requireAllowedPath, requirePermission } from './permissions.ts';
import { isJavaScript, register } from './register.ts';
import { type Scope, UNNAMED } from './scope.ts';
import type { Session } from './session.ts';
import type { Statement, StatementOf } from './syntax.ts';

/** A statement that brings in no others. */
export type PlainStatement = Exclude<
  Statement,
  { kind: 'macro' | 'macroCall' | 'import' | 'exec' | 'run' | 'explain' | 'illustrate' }
>;

/** Puts what a statement defines into the scope, and gives what it does. */
export async function* compileStatement(statement: PlainStatement, scope: Scope): AsyncGenerator<Action> {
  const { session } = scope;
  const { at } = statement;
  switch (statement.kind) {
    case 'assign':
      return scope.assign(statement.alias, compileRelation(statement.relation, scope, statement.alias));
    case 'assertion':
      return assert(statement, scope);
    case 'split':
      return split(statement, scope);
    case 'defineFunction':
      return void scope.functions.set(statement.name, scope.defined(statement.call));
    case 'defineCommand':
      return void scope.commands.set(statement.name, statement);
    case 'store': {
      const plan = compileRelation(statement.relation, scope);
      const path = session.resolve(statement.path);
      requireAllowedPath(session.allowed, path, at);
      if (!session.storeBatch.admit(path)) yield { kind: 'flush', at };
      const { using, partitionBy } = statement;
      return yield { kind: 'store', plan, path, format: storerOf(path, using, scope), partitionBy, at };
    }
    case 'dump':
    case 'describe': {
      const { kind, relation, nested } = statement;
      return yield { kind, plan: scope.lookUp(relation), alias: scope.nameOf(relation), nested, at };
    }
    case 'register':
      requirePermission(session.allowed, 'register', 'REGISTER', at);
      if (!isJavaScript(statement)) {
        return yield {
          kind: 'warn',
          of: 'ignored-statement',
          message: `REGISTER loads only JavaScript, so ${quote(statement.path)} is left out.`,
          at,
        };
      }
      yield { kind: 'pause', at };
      return register(statement, session);
    case 'set':
      return yield set(statement, session);
    case 'file':
      return yield compileFileCommand(statement, session);
    case 'sh':
      requirePermission(session.allowed, 'commands', 'sh', at);
      return yield { kind: 'sh', command: statement.command, directory: session.directory, at };
    case 'aliases':
      return yield { kind: 'print', text: `aliases: [${scope.aliases.join(', ')}]\n`, at };
    case 'quit':
      // The grammar has skipped the rest of the file.
      return;
  }
}

/** From here on, whatever reads the alias reads it through the assertion. */
function assert({ relation }: StatementOf<'assertion'>, scope: Scope): void {
  const [input] = relation.inputs;
  const alias = input.kind === 'alias' ? scope.nameOf(input) : undefined;
  scope.assign(alias, compileRelation(relation, scope, alias === UNNAMED ? undefined : alias));
}

function split({ relation, branches }: StatementOf<'split'>, scope: Scope): void {
  const inputs = [compileRelation(relation, scope)];
  const conditions = branches.flatMap(({ condition }) => (condition ? [link(condition, scope)] : []));
  for (const [index, { alias, takesNulls = false, at }] of branches.entries()) {
    const condition = conditions[index] ?? otherwiseCondition(conditions, takesNulls);
    scope.assign(alias, { kind: 'filter', condition, inputs, alias, at });
  }
}

/** Without a value, SET shows the one that there is. */
function set({ words, at }: StatementOf<'set'>, { properties }: Session): Action {
  const [name, value] = words.map(({ text }) => text);
  if (words.length > 2) {
    const message = "SET takes a name and one value, as in SET job.name 'nightly totals';";
    throw new PigpipeError('SYNTAX', message, { at: words[2].at });
  }
  if (value !== undefined) {
    properties[name] = value;
    return { kind: 'set', name, value, at };
  }
  const line = (key: string): string => (key in properties ? `${key}=${properties[key]}\n` : `${key} is not defined\n`);
  return { kind: 'print', text: (name === undefined ? Object.keys(properties) : [name]).map(line).join(''), at };
}
