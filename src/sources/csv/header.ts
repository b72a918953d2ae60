import type { Schema } from 'apache-arrow';

/** Where a schema's fields are in a file's rows. */
export interface Layout {
  readonly width: number;
  readonly positions: readonly number[];
}

/** The layout that a line gives if it is a header, which it is if it has all of the schema's names. */
export function headerLayout(line: string, delimiter: string, schema: Schema): Layout | undefined {
  const cells = splitCells(line, delimiter);
  const exact = positionsByName(cells);
  const anyCase = positionsByName(cells.map((cell) => cell.toLowerCase()));
  const positions = schema.fields.map(({ name }) => exact.get(name) ?? anyCase.get(name.toLowerCase()) ?? -1);
  const isHeader = !positions.includes(-1) && new Set(positions).size === positions.length;
  return isHeader ? { width: cells.length, positions } : undefined;
}

function positionsByName(names: string[]): Map<string, number> {
  return new Map(names.map((name, position) => [name, position] as const).reverse());
}

function splitCells(line: string, delimiter: string): string[] {
  const cells = [''];
  let isQuoted = false;
  for (const character of line) {
    if (character === '"') isQuoted = !isQuoted;
    else if (character === delimiter && !isQuoted) cells.push('');
    else cells[cells.length - 1] += character;
  }
  return cells.map((cell) => cell.trim());
}
