import { quote } from '../../errors/quote.ts';
import type { CommandChannel } from '../../operators/stream.ts';
import type { NodeOf } from '../../plan/logical-plan.ts';
import type { Printing } from './printing.ts';
import { quoteCommand, quoteString, spellConstructor } from './quoting.ts';
import { pigCannot } from './refuse.ts';
import type { Printed } from './script-writer.ts';
import { spellable, spellFields } from './spell-schema.ts';
import { plainDelimiter } from './storage.ts';

export function printStream(node: NodeOf<'stream'>, { writer, inputs: [input], target }: Printing): Printed {
  if (node.directory !== undefined) {
    pigCannot(`run a command in ${quote(node.directory)}`, 'Leave out the cd before it.', node.at);
  }
  const command = quoteCommand(node.command);
  const channels = spellChannel('INPUT', 'stdin', node.input) + spellChannel('OUTPUT', 'stdout', node.output);
  const through = channels ? writer.define('command', command + channels) : command;
  const schema = node.schema && spellable(node.schema, writer.names);
  const operation = `STREAM ${input.alias} THROUGH ${through}${schema ? ` AS (${spellFields(schema)})` : ''}`;
  return writer.assign(operation, { ...node, schema, inputs: [input.node] }, target);
}

function spellChannel(clause: string, standard: string, channel: CommandChannel | undefined): string {
  if (!channel) return '';
  const { file, delimiter } = channel;
  const using =
    delimiter === undefined ? '' : ` USING ${spellConstructor('PigStreaming', [plainDelimiter(delimiter)])}`;
  return ` ${clause}(${file === undefined ? standard : quoteString(file)}${using})`;
}
