import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { compileSteps } from '../index.ts';
import { addInputFlags, addOutputFlags, addRunFlags, type DataFlags, runOptionsOf } from './flags.ts';
import { printWarning, summarise } from './messages.ts';
import { PROPERTIES_HELP } from './properties.ts';
import { runScript } from './run-script.ts';
import { addScriptFlags, type ScriptFlags } from './script-flags.ts';
import { separateOutput } from './separate-output.ts';
import { transfer } from './transfer.ts';

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;

const addDataFlags = (command: Command): Command => addRunFlags(addOutputFlags(addInputFlags(command)));

export function createProgram(signal: AbortSignal): Command {
  const program = new Command('pigpipe').description(manifest.description).version(manifest.version).exitOverride();
  program.configureOutput({ outputError: (message, write) => write(`pigpipe: ${message}`) });

  addDataFlags(program.command('convert'))
    .description('convert files from one format to another')
    .usage('[options] [input...] [output]')
    .argument('[paths...]', 'files, directories or globs, then the output; - is stdin or stdout')
    .addHelpText(
      'after',
      examples(
        'pigpipe convert access.log.gz access.parquet',
        "pigpipe convert hits.tsv hits.parquet --schema 'ts:long, ip:chararray, status:int'",
        "pigpipe convert 'logs/*.log' --to csv",
      ),
    )
    .action((paths: string[], flags: DataFlags) => {
      const { inputs, output } = separateOutput(paths, flags);
      return transfer(inputs, { ...flags, output }, signal);
    });

  addDataFlags(program.command('pipe'))
    .description('run Pig Latin steps over files or stdin')
    .argument('<steps>', 'statements without aliases, separated by semicolons')
    .argument('[inputs...]', 'files, directories or globs; stdin if there are none')
    .addHelpText(
      'after',
      examples(
        "zcat access.log.gz | pigpipe pipe 'filter by status >= 500; foreach generate time, url; limit 20'",
        "pigpipe pipe 'group by url; foreach generate group, COUNT(rows) as n; order by n desc; limit 10' access.log",
        "pigpipe pipe 'filter by ms > 900' hits.tsv --schema 'url:chararray, ms:double' -o slow.parquet",
      ),
    )
    .action(async (steps: string, inputs: string[], flags: DataFlags) =>
      transfer(
        inputs,
        flags,
        signal,
        await compileSteps(steps, { allow: ['commands'], limits: runOptionsOf(flags).limits }),
      ),
    );

  addScriptFlags(program.command('run'))
    .description('run a Pig Latin script; the word run may be left out')
    .usage('[options] <script>')
    .addHelpText(
      'after',
      examples(
        'pigpipe run job.pig -p day=2026-01-31',
        'pigpipe -x local -param_file day.params -f job.pig',
        `pigpipe -e "hits = LOAD 'hits.tsv'; DUMP hits"`,
      ),
    )
    .action(async (operands: string[], flags: ScriptFlags) => {
      const statistics = await runScript(operands, flags, {
        signal,
        stderr: process.stderr,
        onWarning: (warning) => printWarning(warning, true),
        everyWarning: flags.warning,
      });
      if (statistics) summarise(statistics);
    });

  // A command, so that `help properties` finds it.
  program
    .command('properties', { hidden: true })
    .configureHelp({ formatHelp: () => PROPERTIES_HELP })
    .action((_flags, command: Command) => command.help());

  return program;
}
