import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { CommandChannel, StreamStep } from '../operators/stream.ts';
import { requirePermission } from './permissions.ts';
import type { Scope } from './scope.ts';
import type { ChannelSyntax, CommandSyntax, Located, OperationOf } from './syntax.ts';

const DELIMITED_TEXT = /^(org\.apache\.pig\.builtin\.)?(PigStreaming|PigStorage)$/;

export function compileStream(syntax: OperationOf<'stream'>, scope: Scope): StreamStep {
  const { allowed, directory } = scope.session;
  const {
    command = '',
    input,
    output,
    ships,
  }: Partial<CommandSyntax> = syntax.name ? commandOf(syntax.name, scope) : syntax;
  requirePermission(allowed, 'commands', 'STREAM', syntax.at);
  return {
    kind: 'stream',
    command,
    directory: directory === '.' ? undefined : directory,
    input: input && channelOf(input, scope),
    output: output && channelOf(output, scope),
    ships,
    schema: syntax.schema,
  };
}

function commandOf({ text, at }: Located, { commands }: Scope): CommandSyntax {
  const command = commands.get(text);
  if (command) return command;
  const advice = didYouMean(text, [...commands.keys()]) || ' DEFINE it first, or write it in back-ticks.';
  throw new PigpipeError('BAD_NAME', `no command ${quote(text)}.${advice}`, { at });
}

function channelOf({ file, using }: ChannelSyntax, scope: Scope): CommandChannel {
  if (!using) return { file };
  const { name, values, at } = scope.defined(using);
  if (DELIMITED_TEXT.test(name) && values.length <= 1) return { file, delimiter: values[0] };
  throw new PigpipeError('UNSUPPORTED', "a command's input and output take PigStreaming and a delimiter.", { at });
}
