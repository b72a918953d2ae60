import { type Command, InvalidArgumentError, Option } from 'commander';
import type { RunOptions, ScriptOptions } from '../../index.ts';
import { addRunFlags, type RunFlags } from '../flags.ts';

export type ScriptFlags = RunFlags & {
  readonly file?: string;
  readonly execute?: boolean;
  readonly param?: readonly string[];
  readonly param_file?: readonly string[];
  readonly D?: readonly string[];
  readonly propertyFile?: readonly string[];
  readonly optimizer_off?: readonly string[];
  readonly check?: boolean;
  readonly dryrun?: boolean;
  readonly warning?: boolean;
};

/** Whoever types the command could do all of this anyway. */
export const PERMISSIONS: ScriptOptions['allow'] = ['commands', 'files', 'register', 'urls'];

/** They tune Pig's logs and its Hadoop jobs. */
const IGNORED_FLAGS = [
  '--log4jconf <path>',
  '-b, --brief',
  '-d, --debug <level>',
  '-l, --logfile <path>',
  '-F, --stop_on_failure',
  '-M, --no_multiquery',
  '-N, --no_fetch',
  '-4 <path>',
];

/** Pig's names for the optimizer's rules, in lower case, with the rules of ours that do their work. */
const PIG_RULES = new Map<string, readonly string[]>([
  ['addforeach', []],
  ['columnmapkeyprune', ['pruneColumns']],
  ['constantcalculator', ['foldConstants']],
  ['groupbyconstparallelsetter', []],
  ['limitoptimizer', ['pushLimits', 'topK']],
  ['mergefilter', []],
  ['mergeforeach', []],
  ['partitionfilteroptimizer', []],
  ['predicatepushdownoptimizer', ['pushFilters']],
  ['pushdownforeachflatten', []],
  ['pushupfilter', ['pushFilters']],
  ['splitfilter', []],
]);

const another = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function addScriptFlags(command: Command): Command {
  command
    .argument('[script...]', 'its file, or - for stdin; after -e, its statements')
    .option('-f, --file <path>', 'the same as naming the script')
    .option('-e, --execute', 'take the arguments as statements');
  addParameterFlags(command)
    .option('-c, --check', 'check the script, and run nothing')
    .option('-r, --dryrun', 'write the script with its parameters and macros pasted in, and run nothing')
    .option('-w, --warning', 'print every warning, and not just the first few')
    .option('-t, --optimizer_off <rule>', 'switch off a rule of the optimizer, or All', another)
    .option('-x, --exectype <mode>', 'local or spark, as --engine', parseMode);
  for (const flags of IGNORED_FLAGS) command.addOption(new Option(flags).hideHelp());
  return addRunFlags(command);
}

export function addParameterFlags(command: Command): Command {
  return command
    .option('-p, --param <name=value>', 'a parameter', another)
    .option('-m, --param_file <path>', 'a file of parameters', another)
    .option('-D <name=value>', 'a property; see "pigpipe help properties"', another)
    .option('-P, --propertyFile <path>', 'a file of properties', another);
}

export function optimizerOf({ optimizer_off: given }: ScriptFlags): RunOptions['optimizer'] {
  const names = given?.flatMap((list) => list.split(','));
  if (!names) return undefined;
  if (names.some((name) => name.toLowerCase() === 'all')) return false;
  return Object.fromEntries(
    names.flatMap((name) => PIG_RULES.get(name.toLowerCase()) ?? [name]).map((rule) => [rule, false]),
  );
}

function parseMode(mode: string): string {
  if (/^(((tez|spark)_)?local|spark)$/i.test(mode)) return mode;
  throw new InvalidArgumentError('pigpipe runs on this machine or on Spark, so the mode is local or spark.');
}
