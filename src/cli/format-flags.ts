import { type Command, Option } from 'commander';
import type { FormatOptions } from '../index.ts';

type Name = keyof FormatOptions;
type Side = 'input' | 'output';
/** A flag that starts with `--[no-]` has both forms. */
type Flags = { readonly [Each in Name]?: readonly [flag: string, help: string] };
type Given = Readonly<Record<string, unknown>>;

const INPUT = {
  delimiter: ['--delimiter <character>', "between fields, such as ';' or '\\t'"],
  header: ['--[no-]header', 'whether the first row has the names'],
  null: ['--null <marker>', 'what stands for a null, such as NA'],
  types: ['--types <fields>', "types for some columns, as in 'zip:chararray'"],
  encoding: ['--encoding <name>', 'a code page, such as windows-1252'],
  dateFormat: ['--date-format <pattern>', 'how dates are written, as in dd/MM/yyyy'],
  decimal: ['--decimal <mark>', 'CSV: a point or a comma'],
  skip: ['--skip <lines>', 'CSV: the lines above the table'],
  trim: ['--[no-]trim', 'CSV: drop spaces around unquoted fields'],
  blankRows: ['--blank-rows <fate>', 'CSV: skip or keep rows such as ,,,'],
  path: ['--path <path>', 'JSON: where the records are, as in data.items'],
  lines: ['--[no-]lines', 'JSON: whether each line is a record'],
  format: ['--log-format <format>', "logs: nginx's or Apache's format, or a regex"],
  multiline: ['--multiline', 'logs: attach lines that start no record'],
  multilineWait: ['--multiline-wait <ms>', 'logs: the silence that ends such a record'],
  timeZone: ['--time-zone <zone>', 'logs: the zone of times that have no offset'],
  year: ['--year <year>', 'syslog: the year of the first line'],
  int96Unit: ['--int96-unit <unit>', 'Parquet: ms, us or ns, for INT96 times'],
  unterminated: ['--unterminated', 'Arrow: accept a stream without its end marker'],
  schema: ['--[no-]pig-schema', 'pig: insist on .pig_schema, or ignore it'],
  tag: ['--tag <file|path>', "add a first column with each row's file"],
  partitions: ['--partitions <keys>', "key=value directories: true, false or 'day:int'"],
} as const satisfies Flags;

const OUTPUT = {
  delimiter: ['--out-delimiter <character>', 'between fields'],
  header: ['--[no-]out-header', 'whether to write the names'],
  null: ['--out-null <marker>', 'what to write for a null'],
  spreadsheet: ['--spreadsheet', 'CSV: keep text that looks like a formula as text'],
  bom: ['--bom', 'CSV: start with the mark by which Excel knows UTF-8'],
  compression: ['--compression <codec>', 'Parquet: snappy, gzip, zstd or none; Arrow: zstd'],
  rowGroupSize: ['--row-group-size <rows>', 'Parquet: the rows in a row group'],
  schema: ['--out-pig-schema', 'pig: write .pig_schema and .pig_header'],
} as const satisfies Flags;

const FLAGS: Record<Side, Flags> = { input: INPUT, output: OUTPUT };

// The compiler refuses this while an option has no flag. `stream` is `--to arrows`.
({ ...INPUT, ...OUTPUT }) satisfies Record<Exclude<Name, 'stream'>, unknown>;

export function addFormatFlags(command: Command, side: Side): Command {
  for (const [flag, help] of Object.values(FLAGS[side])) {
    // Help shows both forms on one line.
    command.addOption(Object.assign(new Option(plain(flag), help), { flags: flag }));
    if (flag !== plain(flag)) command.addOption(new Option(flag.replace('[no-]', 'no-')).hideHelp());
  }
  return command;
}

/** The values stay text, which the library reads and checks. */
export function formatOptionsOf(given: Given, side: Side): FormatOptions {
  const values = Object.entries(FLAGS[side]).map(([name, [flag]]) => [
    name,
    given[new Option(plain(flag)).attributeName()],
  ]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

/** The words that would give an input these options. */
export function flagsOfFormatOptions(options: Given): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    const [flag, argument] = FLAGS.input[name as Name]?.[0].split(' ') ?? [];
    if (flag === undefined || value === undefined) return [];
    if (argument) return [flag, typeof value === 'string' ? value : JSON.stringify(value)];
    return value ? plain(flag) : flag.includes('[no-]') ? flag.replace('[no-]', 'no-') : [];
  });
}

export function flagOfFormatOption(name: string): string | undefined {
  const [flag] = FLAGS.input[name as Name] ?? FLAGS.output[name as Name] ?? [];
  return flag && plain(flag).split(' ')[0];
}

function plain(flag: string): string {
  return flag.replace('[no-]', '');
}
