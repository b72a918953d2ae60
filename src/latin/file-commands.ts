import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { Action } from './actions.ts';
import { requirePermission } from './permissions.ts';
import type { Session } from './session.ts';
import type { StatementOf, Word } from './syntax.ts';

export interface FileOperation {
  readonly operation:
    | 'cat'
    | 'text'
    | 'enter'
    | 'copy'
    | 'move'
    | 'merge'
    | 'remove'
    | 'removeEmpty'
    | 'mkdir'
    | 'touch'
    | 'test'
    | 'list'
    | 'listLong';
  /** As `hadoop fs` spells them, without the dash. `q` makes a removal quiet. */
  readonly flags: readonly string[];
  readonly paths: readonly string[];
}

interface CommandForm {
  readonly operation: FileOperation['operation'];
  readonly paths: readonly [least: number, most: number];
  /** The flags that the command always has, and those that it takes. */
  readonly implies?: string;
  readonly takes?: string;
}

const NONE_OR_MORE = [0, Number.POSITIVE_INFINITY] as const;
const ONE_OR_MORE = [1, Number.POSITIVE_INFINITY] as const;
const TWO_OR_MORE = [2, Number.POSITIVE_INFINITY] as const;
const REPLACING_COPY: CommandForm = { operation: 'copy', paths: [2, 2], implies: 'f' };
const COPY: CommandForm = { operation: 'copy', paths: TWO_OR_MORE, takes: 'f p d' };
const MOVE: CommandForm = { operation: 'move', paths: TWO_OR_MORE };

const COMMANDS = new Map<string, CommandForm>([
  ['cat', { operation: 'cat', paths: ONE_OR_MORE }],
  ['cd', { operation: 'enter', paths: [0, 1] }],
  ['copyFromLocal', REPLACING_COPY],
  ['copyToLocal', REPLACING_COPY],
  ['cp', REPLACING_COPY],
  ['ls', { operation: 'list', paths: [0, 1] }],
  ['mkdir', { operation: 'mkdir', paths: ONE_OR_MORE }],
  ['mv', { operation: 'move', paths: [2, 2], implies: 'f' }],
  ['rm', { operation: 'remove', paths: ONE_OR_MORE, implies: 'q r' }],
  ['rmf', { operation: 'remove', paths: ONE_OR_MORE, implies: 'q r f' }],
]);

const FS_COMMANDS = new Map<string, CommandForm>([
  ['-cat', { operation: 'cat', paths: ONE_OR_MORE }],
  ['-copyFromLocal', COPY],
  ['-copyToLocal', COPY],
  ['-cp', COPY],
  ['-get', COPY],
  ['-getmerge', { operation: 'merge', paths: TWO_OR_MORE, takes: 'nl' }],
  ['-ls', { operation: 'listLong', paths: NONE_OR_MORE, takes: 'R d' }],
  ['-lsr', { operation: 'listLong', paths: NONE_OR_MORE, implies: 'R' }],
  ['-mkdir', { operation: 'mkdir', paths: ONE_OR_MORE, takes: 'p' }],
  ['-moveFromLocal', MOVE],
  ['-mv', MOVE],
  ['-put', COPY],
  ['-rm', { operation: 'remove', paths: ONE_OR_MORE, takes: 'f r R skipTrash' }],
  ['-rmdir', { operation: 'removeEmpty', paths: ONE_OR_MORE }],
  ['-rmr', { operation: 'remove', paths: ONE_OR_MORE, implies: 'r', takes: 'f skipTrash' }],
  ['-test', { operation: 'test', paths: [1, 1], takes: 'd e f s z' }],
  ['-text', { operation: 'text', paths: ONE_OR_MORE }],
  ['-touchz', { operation: 'touch', paths: ONE_OR_MORE }],
]);

/** `cd` takes effect here, so that the paths of later statements are compiled as it leaves them. */
export function compileFileCommand({ name, words, at }: StatementOf<'file'>, session: Session): Action {
  requirePermission(session.allowed, 'files', name, at);
  const refuse = (message: string, place = at): never => {
    throw new PigpipeError('SYNTAX', message, { at: place });
  };
  if (name === 'pwd') {
    if (words.length > 0) refuse('pwd takes no path.');
    return { kind: 'print', text: `file:${resolve(session.directory)}\n`, at };
  }
  const isFs = name === 'fs';
  const title = isFs ? `fs ${words[0]?.spelling ?? ''}` : name;
  const form = COMMANDS.get(name) ?? fsCommandOf(words[0] ?? refuse('fs takes a command, as in fs -ls.'));
  const rest = words.slice(isFs ? 1 : 0);
  const given = rest.filter(({ spelling }) => isFs && spelling.startsWith('-'));
  const wrong = given.find(({ text }) => !form.takes?.split(' ').includes(text.slice(1)));
  if (wrong) refuse(`${title} has no flag ${quote(wrong.text)}.`, wrong.at);
  const paths = rest.filter((word) => !given.includes(word)).map(({ text }) => session.resolve(text));
  const [least, most] = form.paths;
  if (paths.length < least || paths.length > most) {
    const bound = least === most ? '' : paths.length < least ? 'at least ' : 'at most ';
    refuse(`${title} takes ${bound}${(paths.length < least ? least : most) === 1 ? 'one path' : 'two paths'}.`);
  }
  if (paths.length === 0) paths.push(name === 'cd' ? homedir() : session.directory);
  if (name === 'cd') session.directory = paths[0];
  const flags = [...(form.implies?.split(' ') ?? []), ...given.map(({ text }) => text.slice(1))];
  return { kind: 'file', operation: form.operation, flags, paths, at };
}

function fsCommandOf({ spelling, at }: Word): CommandForm {
  const form = FS_COMMANDS.get(spelling);
  if (form) return form;
  const message = `no command ${quote(`fs ${spelling}`)}.${didYouMean(spelling, [...FS_COMMANDS.keys()])}`;
  throw new PigpipeError('UNSUPPORTED', message, { at });
}
