import type { ColumnDescription, InputFormat } from '../../index.ts';
import { flagsOfFormatOptions } from '../format-flags.ts';
import type { Host } from '../host.ts';
import { Table, type TableColumn, type TableStyle } from '../terminal/table.ts';
import { styleOf } from '../terminal/table-sink.ts';
import { printable, shellWord, withCommas } from '../wording.ts';
import type { Statistics } from './column-statistics.ts';
import type { ColumnStatistics } from './sketch.ts';

export interface Description {
  readonly format: InputFormat;
  /** None if the input has no schema. */
  readonly columns: readonly ColumnDescription[];
  readonly statistics?: Statistics;
}

const NAMES: TableColumn[] = [{ name: 'column' }, { name: 'type' }];
const STATISTICS: TableColumn[] = [
  { name: 'nulls', isNumber: true },
  { name: 'distinct', isNumber: true },
  { name: 'histogram', isWhole: true },
  { name: 'min' },
  { name: 'max' },
];

export function printDescription(description: Description, host: Host): string {
  const { format, columns, statistics } = description;
  const style = styleOf(host);
  const line = (label: string, text: string): string => `${style.paint('bold', `${label}:`)} ${text}\n`;
  const hasTable = columns.length > 0 && (statistics || host.stdout.isTTY);
  return [
    hasTable ? `${printColumns(description, style)}\n` : '',
    statistics ? line('rows', withCommas(statistics.rowCount)) : '',
    line('format', printFormat(format)),
    line('schema', columns.length > 0 ? printSchema(columns) : 'none, so the fields are $0, $1 and so on'),
  ].join('');
}

function printColumns({ columns, statistics }: Description, style: TableStyle): string {
  const figures = statistics?.columns.map(cellsOf);
  const rows = columns.map(({ name, type }, position) => [name, type, ...(figures?.[position] ?? [])]);
  return new Table(statistics ? [...NAMES, ...STATISTICS] : NAMES, style).print(rows);
}

function cellsOf({ nulls, distinct, isEstimate, histogram, min, max }: ColumnStatistics): string[] {
  const counted = distinct === null ? '' : `${isEstimate ? '~' : ''}${withCommas(distinct)}`;
  return [withCommas(nulls), counted, histogram ?? '', min ?? '', max ?? ''];
}

/** As it would follow --from. */
function printFormat({ format = '', options }: InputFormat): string {
  const flags = flagsOfFormatOptions({ ...options, skip: options.skip || undefined });
  return [format, ...flags].map((word) => shellWord(printable(word))).join(' ');
}

/** As it would follow --schema. */
function printSchema(columns: readonly ColumnDescription[]): string {
  const text = columns.map(({ spelling, type }) => `${spelling}:${type}`).join(', ');
  return `'${printable(text).replaceAll("'", `'\\''`)}'`;
}
