import { didYouMean } from '../errors/did-you-mean.ts';
import { MappedText } from '../errors/mapped-text.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { maskAliases } from './mask-aliases.ts';
import { Parameters } from './parameters.ts';
import { preprocess } from './preprocess.ts';
import type { Scope } from './scope.ts';
import { parseScript, type Statement, type StatementOf } from './syntax.ts';

const ALLOWED_IN_MACROS: readonly Statement['kind'][] = [
  'assign',
  'assertion',
  'split',
  'store',
  'defineFunction',
  'defineCommand',
  'macroCall',
  'import',
  'register',
];

export function defineMacro(macro: StatementOf<'macro'>, { macros }: Scope): void {
  const { name, results, body, at } = macro;
  const refuse = (message: string): never => {
    throw new PigpipeError('BAD_NAME', `the macro ${quote(name)} ${message}.`, { at });
  };
  const earlier = macros.get(name);
  // A file may be run twice.
  if (earlier && (earlier.at.source.name !== at.source.name || earlier.at.start !== at.start)) {
    refuse('is defined twice');
  }
  const unused = results.find((result) => !new RegExp(`\\$\\{?${result}\\b`).test(body.text));
  if (unused) refuse(`returns ${quote(unused)}, but never assigns $${unused}`);
  macros.set(name, macro);
}

/** The statements that a call stands for, and their text. `parameters` are the script's. */
export async function expandMacro(
  call: StatementOf<'macroCall'>,
  scope: Scope,
  parameters: Parameters,
): Promise<{ statements: Statement[]; length: number }> {
  const macro = macroOf(call, scope);
  const names = [...macro.parameters, ...macro.results];
  const values = [
    ...call.values.map(({ text, isQuoted }) => (isQuoted ? withoutEscapedQuotes(text) : text)),
    ...call.results.map(({ alias, at }) => MappedText.standingFor(at, alias)),
  ];
  const own = new Parameters(scope.session, parameters);
  for (const [index, name] of names.entries()) own.set(name, values[index]);
  const text = await preprocess(macro.body, own);
  const statements = parseScript(text, scope.session.limits);
  const command = statements.find(({ kind }) => !ALLOWED_IN_MACROS.includes(kind));
  if (command) {
    const message = 'a macro cannot hold a command or another macro. Move this to the script that calls it.';
    throw new PigpipeError('SYNTAX', message, { at: command.at });
  }
  const count = scope.expansions.get(macro.name) ?? 0;
  scope.expansions.set(macro.name, count + 1);
  const shared = new Set(values.map((value) => value.text));
  const masked = maskAliases(statements, shared, (alias) => `macro_${macro.name}_${alias}_${count}`);
  return { statements: masked, length: text.text.length };
}

function macroOf({ name, values, results, at }: StatementOf<'macroCall'>, { macros }: Scope): StatementOf<'macro'> {
  const macro = macros.get(name);
  if (!macro) {
    throw new PigpipeError('BAD_NAME', `no macro ${quote(name)}.${didYouMean(name, [...macros.keys()])}`, { at });
  }
  const requireSame = (verb: string, wanted: readonly string[], given: readonly unknown[]): void => {
    if (wanted.length === given.length) return;
    const message = `${quote(name)} ${verb} ${wanted.length} (${wanted.join(', ')}), but the call has ${given.length}.`;
    throw new PigpipeError('TYPE_MISMATCH', message.replace(' 0 ()', ' nothing'), { at });
  };
  requireSame('takes', macro.parameters, values);
  requireSame('returns', macro.results, results);
  return macro;
}

function withoutEscapedQuotes(source: MappedText): MappedText {
  const backslashes = [...source.text.matchAll(/\\'/g)].map(({ index }) => index);
  const starts = [0, ...backslashes.map((index) => index + 1)];
  return MappedText.join(starts.map((start, index) => source.slice(start, backslashes[index])));
}
