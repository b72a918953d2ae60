import type { Columns, PigType } from '../data/columns.ts';

export const SQL_TYPES: Readonly<Record<PigType, string>> = {
  int: 'INTEGER',
  long: 'BIGINT',
  double: 'DOUBLE',
  chararray: 'VARCHAR',
};

export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** Tab-separated text as PigStorage has it: no quoting, and an empty field is null. */
export function readTsv(path: string, columns: Columns, { header }: { header: boolean }): string {
  const types = columns.map(([name, type]) => `${quote(name)}: '${SQL_TYPES[type]}'`).join(', ');
  return `read_csv(${quote(path)}, auto_detect = false, header = ${header}, delim = '\t', quote = '', escape = '',
    columns = {${types}})`;
}

/** The rows of a job whose order is unspecified, in an order that makes them comparable. */
export function readSortedTsv(path: string, columns: Columns): string {
  return `(FROM ${readTsv(path, columns, { header: false })} ORDER BY ALL)`;
}

export function readJsonLines(path: string, types: Readonly<Record<string, string>>): string {
  const columns = Object.entries(types).map(([name, type]) => `${quote(name)}: ${quote(type)}`);
  return `read_json(${quote(path)}, format = 'newline_delimited', columns = {${columns.join(', ')}})`;
}
