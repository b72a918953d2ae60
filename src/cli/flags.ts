import { type Command, InvalidArgumentError, Option } from 'commander';
import type { LimitOptions, Limits, RunOptions } from '../index.ts';
import { addEngineFlags, type EngineFlags } from './engine-flags.ts';
import { addFormatFlags, flagOfFormatOption } from './format-flags.ts';

export type RunFlags = EngineFlags & {
  readonly threads?: number;
  readonly memory?: string;
  readonly tempDir?: string;
  readonly overwrite?: boolean;
  readonly strict?: boolean;
  readonly rejects?: string;
  readonly stats?: boolean;
  readonly verbose?: boolean;
} & { readonly [Name in keyof Limits as `max${Capitalize<Name>}`]?: LimitOptions[Name] };

export type DataFlags = RunFlags & {
  readonly from?: string;
  readonly schema?: string;
  readonly logFormat?: string;
  readonly to?: string;
  readonly output?: string;
  readonly partitionBy?: string[];
  readonly maxRows?: number | 'all';
};

const LIMITS: Record<keyof Limits, string> = {
  recordBytes: 'of one line or record, as in 256MB',
  dataDepth: 'of nested values',
  columns: 'of an input',
  claimedBytes: 'of one part of a Parquet or Arrow file',
  scriptDepth: 'of nested brackets, macros and imports',
  expandedCharacters: 'that macros and parameters expand to',
};

const RUN_OPTIONS = ['threads', 'memory', 'tempDir', 'overwrite', 'strict', 'rejects'];

export function addInputFlags(command: Command): Command {
  command
    .optionsGroup('Input (what is not given is detected):')
    .option(
      '--from <format>',
      'csv, tsv, json, jsonl, parquet, arrow, arrows, combined, common, syslog, logfmt, lines, pig or bin',
    )
    .option('--schema <fields>', "the columns, as in 'ts:long, url:chararray'");
  return addFormatFlags(command, 'input');
}

export function addOutputFlags(command: Command): Command {
  command
    .optionsGroup('Output:')
    .option('-o, --output <path>', 'where to write (default: stdout)')
    .option(
      '--to <format>',
      'csv, tsv, json, jsonl, parquet, arrow, arrows, pig, bin, dump or table (default: by name; on stdout, as read)',
    )
    .option('--partition-by <columns>', 'write directories such as day=2026-01-31/', parseNames);
  return addFormatFlags(addMaxRows(command), 'output');
}

export function addMaxRows(command: Command): Command {
  return command.option('--max-rows <count|all>', 'to show in a table (default: what the window holds)', (text) =>
    text === 'all' ? text : parseCount(text),
  );
}

export function addRunFlags(
  command: Command,
  { stats = 'end with the rows, bytes, memory and time', hasRejects = true, hasEngine = true } = {},
): Command {
  command
    .optionsGroup('Running:')
    .option('--overwrite', 'replace an output that exists')
    .option('--strict', 'stop at the first bad record or value');
  if (hasRejects) command.option('--rejects <path>', 'write those records to a file, with reasons');
  command
    .option('--threads <count>', 'the most to use (default: one a core, up to 8)', parseCount)
    .option('--memory <size>', "for sorts, joins and groups, as in 256MB (default: a quarter of the machine's)")
    .option('--temp-dir <path>', "where to spill the rest (default: the system's)")
    .option('--stats', stats)
    .option('-v, --verbose', "show an error's stack and cause")
    .optionsGroup('Limits:');
  for (const [name, help] of Object.entries(LIMITS)) {
    const isSize = name.endsWith('Bytes');
    const option = new Option(`${flagOfLimit(name)} <${isSize ? 'size' : 'count'}>`, help);
    command.addOption(isSize ? option : option.argParser(parseCount));
  }
  return hasEngine ? addEngineFlags(command) : command;
}

export function runOptionsOf(flags: RunFlags): RunOptions {
  const given: Record<string, unknown> = flags;
  const limits = Object.keys(LIMITS).map((name) => [name, given[new Option(flagOfLimit(name)).attributeName()]]);
  return { ...Object.fromEntries(RUN_OPTIONS.map((name) => [name, given[name]])), limits: Object.fromEntries(limits) };
}

/** The flag for one of the library's options. A script gives a format its options itself. */
export function flagOfOption(name: string, { isScript }: { isScript: boolean }): string | undefined {
  if (name.startsWith('limits.')) return flagOfLimit(name.slice('limits.'.length));
  if ([...RUN_OPTIONS, 'engine', 'master', 'conf'].includes(name)) return `--${dashed(name)}`;
  if (isScript) return undefined;
  return name === 'schema' || name === 'partitionBy' ? `--${dashed(name)}` : flagOfFormatOption(name);
}

export function parseCount(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 up.');
}

function flagOfLimit(name: string): string {
  return `--max-${dashed(name)}`;
}

function dashed(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

function parseNames(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())];
}
