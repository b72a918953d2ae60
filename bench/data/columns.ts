export type PigType = 'int' | 'long' | 'double' | 'chararray';

export type Columns = readonly (readonly [name: string, type: PigType])[];

export function schemaText(columns: Columns): string {
  return columns.map(([name, type]) => `${name}:${type}`).join(', ');
}
