import { type Command, InvalidArgumentError } from 'commander';

export interface RunFlags {
  readonly threads?: number;
  readonly memory?: string;
  readonly tempDir?: string;
  readonly overwrite?: boolean;
  readonly strict?: boolean;
  readonly rejects?: string;
}

export interface DataFlags extends RunFlags {
  readonly from?: string;
  readonly to?: string;
  readonly output?: string;
  readonly schema?: string;
  readonly partitionBy?: string[];
}

export function addRunFlags(command: Command): Command {
  return command
    .option('--threads <count>', 'the most threads to use (default: one a core, up to 8)', parseCount)
    .option(
      '--memory <size>',
      "what sorts, joins and groups may hold, as in 256MB (default: a quarter of the machine's)",
    )
    .option('--temp-dir <path>', "where to spill the rest (default: the system's)")
    .option('--strict', 'stop at the first bad record, or value that does not fit its type')
    .option('--rejects <path>', 'write those records to a file, each with its line and reason')
    .option('--overwrite', 'replace an output that exists');
}

export function runOptionsOf({ threads, memory, tempDir, strict, rejects, overwrite }: RunFlags): RunFlags {
  return { threads, memory, tempDir, strict, rejects, overwrite };
}

export function addDataFlags(command: Command): Command {
  command
    .option(
      '--from <format>',
      'pig, tsv, csv, json, jsonl, bin, lines, combined, common, syslog, logfmt, or a log format string (default: by name and contents)',
    )
    .option('--to <format>', 'pig, tsv, csv, json, jsonl, bin, dump or parquet (default: by name; on stdout, as read)')
    .option('-o, --output <path>', 'where to write (default: stdout)')
    .option(
      '--partition-by <columns>',
      'write a directory with a level for each column, as in day=2026-01-31/',
      parseNames,
    )
    .option('--schema <fields>', "the input's columns, as in 'ts:long, url:chararray'");
  return addRunFlags(command);
}

function parseNames(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())];
}

function parseCount(text: string): number {
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 to 9999.');
}
