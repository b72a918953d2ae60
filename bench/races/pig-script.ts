import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Columns, schemaText } from '../data/columns.ts';

export function loadTsv(path: string, columns: Columns): string {
  return `LOAD ${quote(path)} AS (${schemaText(columns)})`;
}

export function loadParquet(path: string): string {
  return `LOAD ${quote(path)} USING ParquetLoader()`;
}

/** Writes a script that stores the statements' `result` as text, and gives the command line that runs it. */
export function scriptJob(statements: string, directory: string): { commandLine: string[]; output: string } {
  const [script, output] = [join(directory, 'job.pig'), join(directory, 'out.tsv')];
  writeFileSync(script, `${statements}\nSTORE result INTO ${quote(output)};\n`);
  return { commandLine: ['run', script], output };
}

function quote(text: string): string {
  return `'${text.replace(/[\\'$]/g, '\\$&')}'`;
}
