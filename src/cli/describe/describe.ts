import { type ColumnDescription, describeColumns, from, type InputFormat, type Relation } from '../../index.ts';
import { refuseUsage } from '../exit-codes.ts';
import { type DataFlags, runOptionsOf } from '../flags.ts';
import { flagsOfFormatOptions, formatOptionsOf } from '../format-flags.ts';
import { isLive, openInput, warnOfKeyboard } from '../open-input.ts';
import { type Invocation, Reporter } from '../reporter.ts';
import { Table, type TableColumn } from '../terminal/table.ts';
import { styleOf } from '../terminal/table-sink.ts';
import { printable, shellWord, withCommas } from '../wording.ts';
import { isToStdout, writeRows } from '../write-rows.ts';
import { type Statistics, statisticsOf } from './column-statistics.ts';
import type { ColumnStatistics } from './sketch.ts';

const NAMES = 'column:chararray, type:chararray';
const WITH_STATISTICS = `${NAMES}, nulls:long, distinct:long, min:chararray, max:chararray, histogram:chararray`;

const HEADING: TableColumn[] = [
  { name: 'column' },
  { name: 'type' },
  { name: 'nulls', isNumber: true },
  { name: 'distinct', isNumber: true },
  { name: 'histogram', isWhole: true },
  { name: 'min' },
  { name: 'max' },
];

/** For a person; or with --to or -o, as data, with a row for each column. */
export async function describe(inputs: string[], flags: DataFlags, { host, signal }: Invocation): Promise<void> {
  // Here, --stats is about the columns and not about the run.
  const invocation = { host, signal, reporter: new Reporter(host, { ...flags, stats: false }, { isScript: false }) };
  warnOfKeyboard(inputs, invocation);
  const relation = openInput(inputs, flags, invocation);
  // A stream that has only been looked at would keep the process waiting, and any run lets go of it.
  const letGo = async (): Promise<unknown> =>
    isLive(inputs) &&
    relation
      .limit(0)
      .toArray({ signal })
      .catch(() => {});
  const { format, columns } = await examine(relation, flags).catch((error) =>
    letGo().then(() => Promise.reject(error)),
  );
  const statistics = flags.stats ? await statisticsOf(relation, columns, invocation) : undefined;
  if (!statistics) await letGo();

  if (flags.to !== undefined || !isToStdout(flags)) {
    const rows = columns.map(({ name, type }, position) => ({ column: name, type, ...statistics?.columns[position] }));
    const data = from(rows, { schema: statistics ? WITH_STATISTICS : NAMES });
    const plain = { ...invocation, reporter: new Reporter(host, { overwrite: flags.overwrite }, { isScript: false }) };
    return writeRows(data, flags, { options: formatOptionsOf(flags, 'output'), shown: 'all' }, plain);
  }
  const style = styleOf(host);
  const line = (label: string, text: string): string => `${style.paint('bold', `${label}:`)} ${text}\n`;
  const hasTable = columns.length > 0 && (statistics || host.stdout.isTTY);
  const table = hasTable
    ? `${printColumns(new Table(HEADING.slice(0, statistics ? undefined : 2), style), columns, statistics)}\n`
    : '';
  host.stdout.write(
    table +
      (statistics ? line('rows', withCommas(statistics.rowCount)) : '') +
      line('format', printFormat(format)) +
      line('schema', columns.length > 0 ? printSchema(columns) : 'none, so the fields are $0, $1 and so on'),
  );
}

async function examine(
  relation: Relation,
  flags: DataFlags,
): Promise<{ format: InputFormat; columns: ColumnDescription[] }> {
  const [format] = await relation.describeInputs(runOptionsOf(flags));
  const schema = await relation.describe(runOptionsOf(flags));
  const columns = schema ? describeColumns(schema) : [];
  if (flags.stats && columns.length === 0)
    refuseUsage('the input names no columns, so --stats needs --schema, or --from csv.');
  return { format, columns };
}

function printColumns(table: Table, columns: readonly ColumnDescription[], statistics: Statistics | undefined): string {
  const cellsOf = ({ nulls, distinct, isEstimate, histogram, min, max }: ColumnStatistics): string[] => [
    withCommas(nulls),
    distinct === null ? '' : `${isEstimate ? '~' : ''}${withCommas(distinct)}`,
    ...[histogram, min, max].map((text) => text ?? ''),
  ];
  return table.print(
    columns.map(({ name, type }, position) => [
      name,
      type,
      ...(statistics ? cellsOf(statistics.columns[position]) : []),
    ]),
  );
}

/** As it would follow --from. */
function printFormat({ format = '', options }: InputFormat): string {
  return [format, ...flagsOfFormatOptions({ ...options, skip: options.skip || undefined })]
    .map((word) => shellWord(printable(word)))
    .join(' ');
}

/** As it would follow --schema. */
function printSchema(columns: readonly ColumnDescription[]): string {
  const text = columns.map(({ spelling, type }) => `${spelling}:${type}`).join(', ');
  return `'${printable(text).replaceAll("'", `'\\''`)}'`;
}
