import { didYouMean } from '../errors/did-you-mean.ts';
import { MappedText } from '../errors/mapped-text.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { assignParameter, assignParameterFile } from './parameter-sources.ts';
import { Parameters } from './parameters.ts';
import { readText } from './read-text.ts';
import type { Session } from './session.ts';
import type { Word } from './syntax.ts';

/** What follows `exec`, `run`, EXPLAIN or ILLUSTRATE. */
export interface CommandOptions {
  /** Each flag that was given, with its values. */
  readonly flags: ReadonlyMap<string, readonly Word[]>;
  readonly operand?: Word;
}

export const PARAMETER_FLAGS = ['-param', '-param_file'];
const FLAGS_WITH_VALUES = [...PARAMETER_FLAGS, '-script', '-out'];

export function readOptions(words: readonly Word[], known: readonly string[]): CommandOptions {
  const flags = new Map<string, Word[]>();
  let operand: Word | undefined;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const flag = word.spelling.toLowerCase();
    const refuse = (message: string): never => {
      throw new PigpipeError('SYNTAX', message, { at: word.at });
    };
    if (!flag.startsWith('-')) {
      operand = operand ? refuse(`expected ";", but found ${quote(word.text)}.`) : word;
    } else if (known.includes(flag)) {
      const value = FLAGS_WITH_VALUES.includes(flag) ? (words[++index] ?? refuse(`${flag} needs a value.`)) : word;
      flags.set(flag, [...(flags.get(flag) ?? []), value]);
    } else {
      refuse(`no flag ${quote(flag)}.${didYouMean(flag, known)}`);
    }
  }
  return { flags, operand };
}

/** The parameters of a script that a command starts: the caller's, and over them the command's own. */
export async function parametersOf(
  { flags }: CommandOptions,
  outer: Parameters,
  session: Session,
): Promise<Parameters> {
  const parameters = new Parameters(session, outer);
  for (const { text, at } of flags.get('-param_file') ?? []) {
    await assignParameterFile(parameters, await readText(session.resolve(text), session, at));
  }
  for (const { spelling, at } of flags.get('-param') ?? []) {
    await assignParameter(parameters, MappedText.standingFor(at, spelling.replace(/^(['"])(.*)\1$/s, '$2')));
  }
  return parameters;
}
