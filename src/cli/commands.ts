import { type Command, InvalidArgumentError } from 'commander';
import { addInputFlags, addMaxRows, addOutputFlags, addRunFlags, type DataFlags } from './flags.ts';
import type { Invocation } from './reporter.ts';
import { runScript } from './run/run-script.ts';
import { addParameterFlags, addScriptFlags, type ScriptFlags } from './run/script-flags.ts';
import { convert, head, pipe } from './transfer.ts';

type Flags = DataFlags & ScriptFlags & { readonly rows: number };

export interface Subcommand {
  readonly description: string;
  /** A test runs them all. */
  readonly examples: readonly string[];
  addFlags(command: Command): void;
  /** It may give an exit code. */
  perform(operands: string[], flags: Flags, invocation: Invocation): Promise<void> | Promise<number>;
}

const INPUTS = 'files, directories or globs; stdin if there are none';

const addDataFlags = (command: Command, choices?: Parameters<typeof addRunFlags>[1]): Command =>
  addRunFlags(addOutputFlags(addInputFlags(command)), choices);

const shell: Subcommand['perform'] = async (...given) => (await import('./shell/shell.ts')).shell(...given);

export const COMMANDS: Readonly<Record<string, Subcommand>> = {
  convert: {
    description: 'convert files from one format to another',
    examples: [
      'pigpipe convert access.log.gz access.parquet',
      "pigpipe convert hits.tsv hits.parquet --schema 'ts:long, user:chararray, status:int, bytes:long'",
      'pigpipe convert sales.csv by-city --to parquet --partition-by city',
      "pigpipe convert 'logs/*.log' --to csv --out-delimiter ';'",
    ],
    addFlags: (command) =>
      addDataFlags(command)
        .usage('[options] [input...] [output]')
        .argument('[paths...]', 'files, directories or globs, then the output; - is stdin or stdout'),
    perform: convert,
  },
  pipe: {
    description: 'filter, group, sort or reshape rows',
    examples: [
      "pigpipe pipe 'filter by status >= 500; foreach generate time, url' access.log",
      "pigpipe pipe 'group by url; foreach generate group, COUNT($1) as n; order by n desc; limit 10' access.log",
      `cat sales.csv | pigpipe pipe "filter by city == 'Oslo'" --to jsonl`,
    ],
    addFlags: (command) =>
      addDataFlags(command)
        .argument('<steps>', 'Pig Latin without aliases: filter, foreach, group, order, distinct, limit and more')
        .argument('[inputs...]', INPUTS),
    perform: ([steps, ...inputs], flags, invocation) => pipe(steps, inputs, flags, invocation),
  },
  head: {
    description: 'show the first rows',
    examples: ['pigpipe head access.log', 'pigpipe head -n 3 sales.csv --to jsonl'],
    addFlags: (command) =>
      addDataFlags(command.option('-n, --rows <count>', 'how many', parseRowCount, 10), { hasEngine: false }).argument(
        '[inputs...]',
        INPUTS,
      ),
    perform: head,
  },
  describe: {
    description: 'show the format and the schema',
    examples: [
      'pigpipe describe sales.csv',
      'pigpipe describe access.log --stats',
      'pigpipe describe sales.csv --to jsonl',
    ],
    addFlags: (command) =>
      addDataFlags(command, {
        stats: "add each column's nulls, distinct values, histogram and range",
        hasEngine: false,
      }).argument('[inputs...]', INPUTS),
    perform: async (...given) => (await import('./describe/describe.ts')).describe(...given),
  },
  run: {
    description: 'run a Pig Latin script; the word run may be left out',
    examples: [
      'pigpipe run job.pig -p day=2026-01-31',
      'pigpipe -x local -param_file day.params -f job.pig',
      `pigpipe -e "hits = LOAD 'hits.tsv'; DUMP hits"`,
    ],
    addFlags: (command) => addScriptFlags(command).usage('[options] <script>'),
    perform(operands, flags, invocation) {
      // As with `pig -x local`.
      const isShell =
        flags.exectype && !flags.file && !flags.execute && operands.length === 0 && invocation.host.stdin.isTTY;
      return (isShell ? shell : runScript)(operands, flags, invocation);
    },
  },
  shell: {
    description: 'type Pig Latin, a statement at a time',
    examples: ['pigpipe shell', 'pigpipe shell access.log sales.csv'],
    addFlags: (command) =>
      addRunFlags(addInputFlags(addParameterFlags(addMaxRows(command))), { hasRejects: false }).argument(
        '[inputs...]',
        'files or directories, each to be an alias named after it',
      ),
    perform: shell,
  },
};

function parseRowCount(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}
