import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { compileScript, compileSteps, PigpipeError } from '../index.ts';
import { addDataFlags, addRunFlags, type DataFlags, type RunFlags } from './flags.ts';
import { printWarning, summarise } from './messages.ts';
import { separateOutput } from './separate-output.ts';
import { transfer } from './transfer.ts';

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;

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
    .argument('<steps>', 'FILTER, FOREACH and LIMIT without aliases, separated by semicolons')
    .argument('[inputs...]', 'files, directories or globs; stdin if there are none')
    .addHelpText(
      'after',
      examples(
        "zcat access.log.gz | pigpipe pipe 'filter by status >= 500; foreach generate time, url; limit 20'",
        "pigpipe pipe 'filter by ms > 900' hits.tsv --schema 'url:chararray, ms:double' -o slow.parquet",
      ),
    )
    .action(async (steps: string, inputs: string[], flags: DataFlags) =>
      transfer(inputs, flags, signal, await compileSteps(steps)),
    );

  addRunFlags(program.command('run'))
    .description('run a Pig Latin script')
    .argument('<script>', 'its file; - is stdin')
    .addHelpText('after', examples('pigpipe run job.pig'))
    .action(async (path: string, { threads, overwrite }: RunFlags) => {
      const script = await compileScript(await readScript(path), { name: path });
      summarise(await script.run({ threads, overwrite, signal, onWarning: printWarning }));
    });

  return program;
}

async function readScript(path: string): Promise<string> {
  try {
    return await (path === '-' ? text(process.stdin) : readFile(path, 'utf8'));
  } catch (cause) {
    throw new PigpipeError('INVALID_ARGUMENT', `cannot read the script: ${(cause as Error).message}`, { cause });
  }
}
