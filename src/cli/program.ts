import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { COMMANDS, type Subcommand } from './commands.ts';
import { type Host, print } from './host.ts';
import { PROPERTIES_HELP } from './run/properties.ts';
import { printable } from './wording.ts';

const EXAMPLES = [
  'pigpipe head access.log',
  'pigpipe convert access.log.gz access.parquet',
  "pigpipe pipe 'filter by status >= 500' access.parquet --to jsonl",
  'pigpipe describe --help',
];

/** If the first word names a command, the others get no flags: defining them all would slow every start. */
export function createProgram(
  host: Host,
  firstWord: string,
  perform: (subcommand: Subcommand, parsed: Command) => Promise<void>,
): Command {
  const program = new Command('pigpipe').description(manifest.description).version(manifest.version).exitOverride();
  program.configureOutput({
    writeOut: (text) => print(host, text).catch(() => {}),
    writeErr: (text) => host.stderr.write(text),
    outputError: (message, write) => write(`pigpipe: ${message.replace(/[^\n]+/g, printable)}`),
  });
  program.configureHelp({ minWidthToWrap: 30, subcommandTerm: (command) => command.name() });
  addExamples(program, EXAMPLES);
  for (const [name, subcommand] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(subcommand.description);
    if (name !== firstWord && Object.hasOwn(COMMANDS, firstWord)) continue;
    subcommand.addFlags(command);
    addExamples(command, subcommand.examples).action(() => perform(subcommand, command));
  }
  // A command, so that `help properties` finds it.
  program
    .command('properties', { hidden: true })
    .configureHelp({ formatHelp: () => PROPERTIES_HELP })
    .action((_flags, command: Command) => command.help());
  return program;
}

function addExamples(command: Command, lines: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`);
}
