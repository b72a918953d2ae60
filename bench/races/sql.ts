import type { PigType } from '../data/hits-schema.ts';

export const SQL_TYPES: Readonly<Record<PigType, string>> = {
  int: 'INTEGER',
  long: 'BIGINT',
  double: 'DOUBLE',
  chararray: 'VARCHAR',
};

export type Columns = readonly (readonly [name: string, type: PigType])[];

export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** Tab-separated text as PigStorage has it: no quoting, and an empty field is null. */
export function readTsv(path: string, columns: Columns, { header }: { header: boolean }): string {
  const types = columns.map(([name, type]) => `${quote(name)}: '${SQL_TYPES[type]}'`).join(', ');
  return `read_csv(${quote(path)}, auto_detect = false, header = ${header}, delim = '\t', quote = '', escape = '',
    columns = {${types}})`;
}
